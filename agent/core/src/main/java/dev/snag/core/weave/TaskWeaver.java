package dev.snag.core.weave;

import dev.snag.runtime.code.Role;
import dev.snag.runtime.hooks.TaskHooks;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Lets any executor, the application's own too, pass lock order from a task's submitter to the thread that runs it. */
final class TaskWeaver implements InstructionWeaver {
    private static final Hook PASS_ON = Hook.of(TaskHooks.class, "passOn");
    private static final Hook RECEIVE = Hook.of(TaskHooks.class, "receive");
    private static final Set<String> TASKS = Set.of(
            "java/lang/Runnable",
            "java/util/TimerTask",
            "java/util/concurrent/FutureTask",
            "java/util/concurrent/RunnableFuture");

    private final MethodCode code;

    TaskWeaver(MethodCode code) {
        this.code = code;
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call
                && call.name.equals("run")
                && call.desc.equals("()V")
                && TASKS.contains(call.owner)) {
            code.snippet().op(Opcodes.DUP).call(RECEIVE).before(call);
        } else if (instruction instanceof FieldInsnNode access && isOutcome(access)) {
            if (access.getOpcode() == Opcodes.GETFIELD) {
                // stack: future -> future, future -> future, outcome -> outcome, future
                code.snippet().op(Opcodes.DUP).before(access);
                code.snippet().op(Opcodes.SWAP).call(RECEIVE).after(access);
            } else {
                code.snippet().copyOver(1).call(PASS_ON).before(access);
            }
        }
    }

    /** Where a future is complete already, these classes take its outcome straight from the field, through no method. */
    private boolean isOutcome(FieldInsnNode access) {
        return access.owner.startsWith("java/util/concurrent/CompletableFuture")
                ? access.name.equals("result") && !code.isConstructor()
                : access.owner.equals("java/util/concurrent/ForkJoinTask")
                        && access.name.equals("status")
                        && code.name.equals("invokeAll");
    }

    @Override
    public void finish() {
        if (code.plan.role() == Role.APPLICATION
                && !code.isStatic()
                && code.name.equals("execute")
                && code.method.desc.startsWith("(Ljava/lang/Runnable;")) {
            code.snippet().load(Type.getType(Runnable.class), 1).call(PASS_ON).atStart();
        }
    }
}
