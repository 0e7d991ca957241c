package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP2;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.hooks.LoopHooks;
import dev.snag.runtime.race.FieldSite;
import dev.snag.runtime.race.LoopSite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Gives the accesses that walk through an array in a {@link QuietLoop} a walk, which {@link LoopHooks} checks on
 * every way out: a jump, a return or an exception.
 *
 * <p>Each walk has three locals of its own, which are empty outside its loop. So the check for a jump can stand at the
 * jump's target, whatever else leads there.
 */
final class LoopWeaver {
    private static final Hook ACCESSED = Hook.of(LoopHooks.class, "accessed");
    private static final Hook LEFT = Hook.of(LoopHooks.class, "left");
    private static final Type INT = Type.INT_TYPE;
    private static final Type OBJECT = Type.getType(Object.class);

    /** Each walk is checked at each exit, in about twenty bytes. */
    private static final int MAX_CHECKS_PER_METHOD = 48;

    /** The first three are locals. */
    private record Walk(int array, int last, int count, boolean certain, int site, int line) {}

    private final MethodCode code;
    private final Map<AbstractInsnNode, Walk> walks = new HashMap<>();
    private final List<Map.Entry<QuietLoop, List<Walk>>> loops = new ArrayList<>();

    LoopWeaver(MethodCode code) {
        this.code = code;
    }

    /** Call before any hook is inserted. */
    void plan(Set<AbstractInsnNode> exempt) {
        int checks = 0;
        for (QuietLoop loop : QuietLoop.in(code)) {
            Map<AbstractInsnNode, Strides.Stride> steps = Strides.in(loop, code.type);
            steps.keySet().removeAll(exempt);
            checks += steps.size() * (loop.exits().size() + 1);
            if (!steps.isEmpty() && checks <= MAX_CHECKS_PER_METHOD) {
                loops.add(Map.entry(loop, walksOf(loop, steps)));
            }
        }
    }

    /** stack: array, index -> nothing. Returns null if the access has no walk. */
    @Nullable
    Snippet extend(AbstractInsnNode access, Snippet snippet) {
        Walk walk = walks.get(access);
        if (walk == null) {
            return null;
        }
        if (walk.certain) {
            snippet.add(new IincInsnNode(walk.count, 1));
        } else {
            load(snippet.op(DUP2), walk).call(ACCESSED).store(INT, walk.count);
        }
        return snippet.store(INT, walk.last).store(OBJECT, walk.array);
    }

    /** Call after all other hooks of the instructions are in, so that the checks come before any release. */
    void finish() {
        for (Map.Entry<QuietLoop, List<Walk>> entry : loops) {
            QuietLoop loop = entry.getKey();
            for (FrameNode exit : loop.exits()) {
                Instructions.detachAllocation(code.method, exit);
                leave(code.snippet(), entry.getValue(), Instructions.lineOf(exit))
                        .after(exit);
            }
            weaveHandler(loop, entry.getValue());
        }
    }

    /** Call before any other weaver sees the instruction. */
    void beforeReturn(AbstractInsnNode instruction) {
        for (Map.Entry<QuietLoop, List<Walk>> entry : loops) {
            if (entry.getKey().body().contains(instruction)) {
                leave(code.snippet(), entry.getValue(), code.line).before(instruction);
            }
        }
    }

    private List<Walk> walksOf(QuietLoop loop, Map<AbstractInsnNode, Strides.Stride> steps) {
        WovenClass woven = code.type.woven();
        List<FieldSite> unknownFields = new ArrayList<>();
        for (FieldInsnNode access : loop.unknownFields()) {
            unknownFields.add(
                    new FieldSite(woven, code.name, -1, access.owner.replace('/', '.'), access.name, false, false));
        }
        LoopSite.Loop shared = new LoopSite.Loop(unknownFields);
        List<Walk> planned = new ArrayList<>();
        for (Map.Entry<AbstractInsnNode, Strides.Stride> step : steps.entrySet()) {
            int line = Instructions.lineOf(step.getKey());
            boolean writes = Instructions.isArrayStore(step.getKey());
            int site = Sites.add(new LoopSite(
                    woven, code.name, line, shared, writes, step.getValue().step()));
            Walk walk = new Walk(
                    code.newLocal(OBJECT),
                    code.newLocal(INT),
                    code.newLocal(INT),
                    step.getValue().certain(),
                    site,
                    line);
            walks.put(step.getKey(), walk);
            planned.add(walk);
        }
        return planned;
    }

    /** The handler follows the loop's last jump, so it lies within the same outer handlers. */
    private void weaveHandler(QuietLoop loop, List<Walk> inLoop) {
        LabelNode start = new LabelNode();
        LabelNode handler = new LabelNode();
        code.snippet().add(start).before(loop.head());
        Snippet snippet = code.snippet().add(handler).frame(loop.handlerLocals(), MethodCode.THROWN);
        leave(snippet, inLoop, Instructions.lineOf(loop.jumpBack())).op(ATHROW).after(loop.jumpBack());
        code.method.tryCatchBlocks.add(0, new TryCatchBlockNode(start, handler, handler, null));
    }

    /** Each check runs on the line of its access, which is where a finding's stack must point. */
    private Snippet leave(Snippet snippet, List<Walk> inLoop, int nextLine) {
        for (Walk walk : inLoop) {
            load(snippet.line(walk.line), walk).call(LEFT).store(INT, walk.count);
            snippet.op(ACONST_NULL).store(OBJECT, walk.array);
        }
        return snippet.line(nextLine);
    }

    private static Snippet load(Snippet snippet, Walk walk) {
        return snippet.load(OBJECT, walk.array)
                .load(INT, walk.last)
                .load(INT, walk.count)
                .at(walk.site);
    }
}
