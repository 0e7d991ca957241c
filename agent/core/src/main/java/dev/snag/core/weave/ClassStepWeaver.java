package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.explore.hooks.BlockingHooks;
import dev.snag.runtime.explore.hooks.ClassStep;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Tells the scheduler of each use of another class, which may have to wait for its initialisation or begin it. */
final class ClassStepWeaver implements InstructionWeaver {
    private static final Hook USING = Hook.of(BlockingHooks.class, "usingClass");

    private final MethodCode code;

    /** Frames name an unconstructed object by the label of its {@code new}, so the hook goes before that. */
    private final Map<AbstractInsnNode, LabelNode> labelledAllocations = new HashMap<>();

    ClassStepWeaver(MethodCode code) {
        this.code = code;
    }

    @Override
    public void surveyed() {
        for (AbstractInsnNode node : code.method.instructions) {
            if (node instanceof FrameNode frame) {
                noteAllocations(frame.stack);
                noteAllocations(frame.local);
            }
        }
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof FieldInsnNode access && (opcode == GETSTATIC || opcode == PUTSTATIC)) {
            use(access.owner, access.name, instruction);
        } else if (instruction instanceof MethodInsnNode call && opcode == INVOKESTATIC) {
            use(call.owner, call.name, instruction);
        } else if (instruction instanceof TypeInsnNode type && opcode == NEW) {
            LabelNode label = labelledAllocations.get(type);
            if (label == null || isFallenInto(label)) {
                use(type.desc, null, label == null ? instruction : label);
            }
        }
    }

    /** Code after a jump would need a frame of its own. */
    private static boolean isFallenInto(LabelNode label) {
        AbstractInsnNode node = label;
        while (node.getOpcode() < 0 && !(node instanceof FrameNode)) {
            node = node.getNext();
        }
        return !(node instanceof FrameNode);
    }

    private void noteAllocations(List<Object> types) {
        for (Object type : types) {
            if (type instanceof LabelNode label) {
                labelledAllocations.put(Instructions.next(label), label);
            }
        }
    }

    private void use(String owner, @Nullable String member, AbstractInsnNode instruction) {
        if (!ClassCode.isJdkName(owner) && !owner.equals(code.type.node().name)) {
            ClassStep site =
                    new NeededClass(code, owner.replace('/', '.'), member, instruction instanceof FieldInsnNode);
            code.snippet().thread().push(Sites.add(site)).call(USING).before(instruction);
        }
    }
}
