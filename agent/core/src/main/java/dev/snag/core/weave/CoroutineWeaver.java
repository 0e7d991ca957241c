package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;

import dev.snag.core.base.Instructions;
import dev.snag.core.coroutine.CoroutineEvent;
import dev.snag.core.coroutine.CoroutineListener;
import dev.snag.runtime.hooks.CoroutineHooks;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Hooks the methods of Kotlin's libraries that {@link CoroutineEvent} lists. */
final class CoroutineWeaver implements InstructionWeaver {
    static final Hook ON = Hook.of(CoroutineHooks.class, "on");

    private final MethodCode code;
    private final CoroutineEvent event;

    private CoroutineWeaver(MethodCode code, CoroutineEvent event) {
        this.code = code;
        this.event = event;
    }

    /** One weaver if the method is listed, and otherwise none. */
    static List<InstructionWeaver> of(MethodCode code) {
        String owner = code.type.node().name;
        CoroutineEvent event = owner.startsWith("kotlin") && !code.isStatic()
                ? CoroutineEvent.at(owner, code.method.name, code.method.desc)
                : null;
        if (event == null) {
            return List.of();
        }
        CoroutineListener.install();
        return List.of(new CoroutineWeaver(code, event));
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (event.hasEnd() && Instructions.isReturn(instruction)) {
            Snippet end = code.snippet();
            if (instruction.getOpcode() == IRETURN) {
                // stack: result -> result, boxed result
                end.op(DUP)
                        .add(new MethodInsnNode(
                                INVOKESTATIC, "java/lang/Boolean", "valueOf", "(Z)Ljava/lang/Boolean;"));
            } else {
                end.op(instruction.getOpcode() == ARETURN ? DUP : ACONST_NULL);
            }
            tell(end.op(ACONST_NULL), CoroutineEvent.RETURNED).before(instruction);
        }
    }

    @Override
    public void finish() {
        // A constructor cannot pass itself yet, and only its argument matters.
        Snippet beginning = code.isConstructor()
                ? code.snippet().op(ACONST_NULL)
                : code.snippet().loadThis();
        int arguments = Type.getArgumentCount(code.method.desc);
        // The listed methods take only references, and a continuation or a result comes last.
        tell(arguments == 0 ? beginning.op(ACONST_NULL) : beginning.add(new VarInsnNode(ALOAD, arguments)), event);
        LabelNode start = new LabelNode();
        beginning.add(start).atStart();
        if (event.hasEnd()) {
            LabelNode handler = new LabelNode();
            Snippet thrown = code.snippet().add(handler).frame(List.of(), MethodCode.THROWN);
            tell(thrown.op(ACONST_NULL, ACONST_NULL), CoroutineEvent.THREW)
                    .op(ATHROW)
                    .atEnd();
            code.method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
        }
    }

    /** stack: subject, detail -> */
    private static Snippet tell(Snippet snippet, CoroutineEvent event) {
        return snippet.push(event.number()).thread().call(ON);
    }
}
