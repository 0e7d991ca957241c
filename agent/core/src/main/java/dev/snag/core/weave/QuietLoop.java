package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ISTORE;

import dev.snag.core.base.Instructions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * An innermost loop in which no instruction can synchronise, as far as its own class can tell.
 *
 * @param head the frame at its first instruction
 * @param body its instructions, of which the last jumps back
 * @param skippable those that an iteration may jump over
 * @param exits the frames outside it to which it jumps
 * @param unknownFields the accesses to fields that other classes declare, which may turn out to be volatile
 * @param handlerLocals the locals for a handler that covers it
 */
record QuietLoop(
        FrameNode head,
        List<AbstractInsnNode> body,
        Set<AbstractInsnNode> skippable,
        Set<FrameNode> exits,
        List<FieldInsnNode> unknownFields,
        List<Object> handlerLocals) {

    /** Call before any hook is inserted. Class files without frames, which are rare by now, have none. */
    static List<QuietLoop> in(MethodCode code) {
        InsnList instructions = code.method.instructions;
        Map<LabelNode, JumpInsnNode> lastJumpsBack = new LinkedHashMap<>();
        for (AbstractInsnNode instruction : instructions) {
            if (instruction instanceof JumpInsnNode jump
                    && instructions.indexOf(jump.label) < instructions.indexOf(jump)) {
                lastJumpsBack.put(jump.label, jump);
            }
        }
        List<QuietLoop> loops = new ArrayList<>();
        for (JumpInsnNode jumpBack : lastJumpsBack.values()) {
            QuietLoop loop = endingIn(jumpBack, code);
            if (loop != null && !loop.overlapsAny(loops, instructions)) {
                loops.add(loop);
            }
        }
        return loops;
    }

    /** Whether the instruction runs in every iteration that another follows. */
    boolean alwaysRuns(AbstractInsnNode instruction) {
        return !skippable.contains(instruction);
    }

    AbstractInsnNode jumpBack() {
        return body.get(body.size() - 1);
    }

    private boolean overlapsAny(List<QuietLoop> others, InsnList instructions) {
        for (QuietLoop other : others) {
            if (instructions.indexOf(head) < instructions.indexOf(other.jumpBack())
                    && instructions.indexOf(other.head) < instructions.indexOf(jumpBack())) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable QuietLoop endingIn(JumpInsnNode jumpBack, MethodCode code) {
        FrameNode head = Instructions.frameAt(jumpBack.label);
        if (head == null || !head.stack.isEmpty() || hasUninitialized(head) || jumpBack.getOpcode() != GOTO) {
            return null;
        }
        QuietLoop loop = new QuietLoop(
                head, new ArrayList<>(), new HashSet<>(), new LinkedHashSet<>(), new ArrayList<>(), new ArrayList<>());
        int start = code.method.instructions.indexOf(jumpBack.label);
        int end = code.method.instructions.indexOf(jumpBack);
        return loop.gather(start, end, code) && loop.fitsHandlers(start, end, code.method) ? loop : null;
    }

    /** Returns false if it is not quiet, or not innermost. */
    private boolean gather(int start, int end, MethodCode code) {
        InsnList instructions = code.method.instructions;
        int skippableUpTo = start;
        for (int at = start; at <= end; at++) {
            AbstractInsnNode instruction = instructions.get(at);
            if (instruction.getOpcode() < 0) {
                continue;
            }
            if (!Quiet.is(instruction, code.type)) {
                return false;
            }
            body.add(instruction);
            if (at < skippableUpTo) {
                skippable.add(instruction);
            }
            if (Quiet.isUnknownField(instruction, code.type)) {
                unknownFields.add((FieldInsnNode) instruction);
            }
            for (LabelNode target : Instructions.targetsOf(instruction)) {
                int to = instructions.indexOf(target);
                FrameNode frame = Instructions.frameAt(target);
                if (frame == null || (to > start && to < at)) {
                    return false;
                }
                if (to < start || to > end) {
                    exits.add(frame);
                } else {
                    skippableUpTo = Math.max(skippableUpTo, to == start ? end : to);
                }
            }
        }
        return true;
    }

    /** Returns whether every handler covers all of the loop or none of it, and could take over from one of ours. */
    private boolean fitsHandlers(int start, int end, MethodNode method) {
        boolean covered = false;
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            int from = method.instructions.indexOf(block.start);
            int to = method.instructions.indexOf(block.end);
            int handler = method.instructions.indexOf(block.handler);
            boolean covers = from <= start && to > end;
            if ((!covers && from <= end && to > start) || (handler >= start && handler <= end)) {
                return false;
            }
            covered |= covers;
        }
        if (covered) {
            // An exception that is thrown again must bring the outer handlers the locals that they expect.
            handlerLocals.addAll(head.local);
        }
        return !covered || keepsTypes(body, head);
    }

    private static boolean hasUninitialized(FrameNode frame) {
        for (Object local : frame.local) {
            if (local instanceof LabelNode || Opcodes.UNINITIALIZED_THIS.equals(local)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the locals have the types of the loop's head at every one of its instructions. */
    private static boolean keepsTypes(List<AbstractInsnNode> body, FrameNode head) {
        List<Object> slots = new ArrayList<>();
        for (Object local : head.local) {
            slots.add(local);
            if (Opcodes.LONG.equals(local) || Opcodes.DOUBLE.equals(local)) {
                slots.add(Opcodes.NULL);
            }
        }
        List<Object> stored = List.of(Opcodes.INTEGER, Opcodes.LONG, Opcodes.FLOAT, Opcodes.DOUBLE, Opcodes.TOP);
        for (AbstractInsnNode instruction : body) {
            if (Instructions.isLocalStore(instruction)
                    && instruction instanceof VarInsnNode store
                    && store.var < slots.size()
                    && !slots.get(store.var).equals(stored.get(store.getOpcode() - ISTORE))) {
                return false;
            }
        }
        return true;
    }
}
