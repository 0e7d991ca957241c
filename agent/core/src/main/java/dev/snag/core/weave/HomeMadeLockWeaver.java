package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_BRIDGE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.lock.HomeMadeCall;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Hooks the start and every end of a method that is marked {@code @Acquires} or {@code @Releases}. */
final class HomeMadeLockWeaver implements InstructionWeaver {
    private static final Hook ENTER = Hook.of(HomeMadeCall.class, "enter");
    private static final Hook EXIT = Hook.of(HomeMadeCall.class, "exit");

    private final MethodCode code;
    private final int flags;

    private HomeMadeLockWeaver(MethodCode code, int flags) {
        this.code = code;
        this.flags = flags;
    }

    /** One weaver if the method, which has annotations, is a lock's, and otherwise none. */
    static List<InstructionWeaver> of(MethodCode code) {
        if (code.isStatic() || (code.method.access & ACC_BRIDGE) != 0) {
            return List.of();
        }
        for (AnnotationNode annotation : code.method.invisibleAnnotations) {
            int mode = valueOf(annotation, "shared", false) ? HomeMadeCall.SHARED : 0;
            if (annotation.desc.equals("Ldev/snag/api/Releases;")) {
                return List.of(new HomeMadeLockWeaver(code, mode));
            }
            if (annotation.desc.equals("Ldev/snag/api/Acquires;")) {
                int waits = returnsBoolean(code) || valueOf(annotation, "timed", false) ? 0 : HomeMadeCall.WAITS;
                int reentrant = valueOf(annotation, "reentrant", true) ? HomeMadeCall.REENTRANT : 0;
                return List.of(new HomeMadeLockWeaver(code, HomeMadeCall.ACQUIRES | mode | waits | reentrant));
            }
        }
        return List.of();
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (Instructions.isReturn(instruction)) {
            // stack: [result] -> [result], succeeded
            code.snippet()
                    .op(returnsBoolean(code) ? DUP : ICONST_1)
                    .thread()
                    .call(EXIT)
                    .before(instruction);
        }
    }

    @Override
    public void finish() {
        LabelNode start = new LabelNode();
        LabelNode handler = new LabelNode();
        code.snippet()
                .loadThis()
                .push(flags)
                .at(code.lockSite(null))
                .call(ENTER)
                .add(start)
                .atStart();
        code.snippet()
                .add(handler)
                .frame(List.of(), MethodCode.THROWN)
                .op(ICONST_0)
                .thread()
                .call(EXIT)
                .op(ATHROW)
                .atEnd();
        code.method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
    }

    private static boolean returnsBoolean(MethodCode code) {
        return code.method.desc.endsWith(")Z");
    }

    private static boolean valueOf(AnnotationNode annotation, String name, boolean byDefault) {
        int index = annotation.values == null ? -1 : annotation.values.indexOf(name);
        return index < 0 ? byDefault : Boolean.TRUE.equals(annotation.values.get(index + 1));
    }
}
