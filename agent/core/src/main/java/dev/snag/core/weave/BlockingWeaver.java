package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.MONITORENTER;

import dev.snag.runtime.explore.ScheduledCode;
import dev.snag.runtime.explore.hooks.BlockingHooks;
import dev.snag.runtime.explore.hooks.LifeHooks;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Sends to the scheduler whatever would block a thread or wake one, and a thread's start and first instruction. */
final class BlockingWeaver implements InstructionWeaver {
    private static final Hook ENTERING = Hook.of(BlockingHooks.class, "entering");
    private static final Hook AWAIT = Hook.of(BlockingHooks.class, "await");
    private static final Hook NOTIFYING = Hook.of(BlockingHooks.class, "notifying");
    private static final Hook PARK = Hook.of(BlockingHooks.class, "park");
    private static final Hook UNPARK = Hook.of(BlockingHooks.class, "unpark");
    private static final Hook SLEEPING = Hook.of(BlockingHooks.class, "sleeping");
    private static final Hook MAYBE_SLEEPING = Hook.of(BlockingHooks.class, "maybeSleeping");
    private static final Hook YIELDING = Hook.of(BlockingHooks.class, "yielding");
    private static final Hook STARTING = Hook.of(LifeHooks.class, "starting");
    private static final Hook RUNNING = Hook.of(LifeHooks.class, "running");
    private static final Hook MAY_USE_CONTINUATIONS = Hook.of(LifeHooks.class, "mayUseContinuations");

    private static final int JDK = Runtime.version().feature();

    private final MethodCode code;
    private final boolean covered;

    BlockingWeaver(MethodCode code, boolean covered) {
        this.code = code;
        this.covered = covered;
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (instruction.getOpcode() == MONITORENTER && covered) {
            entering(code.snippet().op(DUP)).before(instruction);
        } else if (instruction instanceof MethodInsnNode call && call.getOpcode() == INVOKESTATIC) {
            weaveStatic(call);
        } else if (instruction instanceof MethodInsnNode call) {
            weaveVirtual(call);
        }
    }

    @Override
    public void finish() {
        if (covered && (code.method.access & ACC_SYNCHRONIZED) != 0 && !code.isInitializer()) {
            entering(code.snippet().add(SynchronizedMethods.loadMonitor(code.type.node(), code.method)))
                    .atStart();
        }
        if (code.method.name.equals("run") && code.method.desc.equals("()V") && !code.isStatic()) {
            code.snippet().call(RUNNING).atStart();
        }
    }

    private Snippet entering(Snippet monitor) {
        return monitor.thread().push(ScheduleWeavers.siteIn(code)).call(ENTERING);
    }

    private void weaveVirtual(MethodInsnNode call) {
        boolean onUnsafe = call.owner.equals("jdk/internal/misc/Unsafe");
        String method = call.name + call.desc;
        if (method.equals("wait(J)V")) {
            replace(call, AWAIT);
        } else if (method.equals("notify()V") || method.equals("notifyAll()V")) {
            code.snippet()
                    .op(DUP)
                    .push(call.name.equals("notify") ? 0 : 1)
                    .call(NOTIFYING)
                    .before(call);
        } else if (onUnsafe && (call.name.equals("park") || call.name.equals("unpark"))) {
            replace(call, call.name.equals("park") ? PARK : UNPARK);
        } else if (method.equals("start0()V") && call.owner.equals("java/lang/Thread")) {
            code.snippet().op(DUP).call(STARTING).before(call);
        }
    }

    /** {@code sleep(long)} is native until JDK 19, and its successor takes nanoseconds from 21 on. */
    private void weaveStatic(MethodInsnNode call) {
        boolean onThread = call.owner.equals("java/lang/Thread");
        if (JDK < 19 && call.name.equals("sleep") && call.desc.equals("(J)V") && !isOwn(call)) {
            code.snippet()
                    .add(new LdcInsnNode(Type.getObjectType(call.owner)))
                    .call(MAYBE_SLEEPING)
                    .before(call);
        } else if (onThread && (call.name.equals("sleep0") || call.name.equals("sleepNanos0"))) {
            code.snippet().push(JDK < 21 ? 1 : 0).call(SLEEPING).before(call);
        } else if (onThread && call.name.equals("yield") && !ScheduledCode.isAtomic(code.type.woven().name)) {
            code.snippet().call(YIELDING).before(call);
        } else if (call.owner.equals("jdk/internal/vm/ContinuationSupport") && code.name.equals("newVirtualThread")) {
            code.snippet().call(MAY_USE_CONTINUATIONS).after(call);
        }
    }

    /** An application's helper of the same name. */
    private boolean isOwn(MethodInsnNode call) {
        for (MethodNode method : code.type.node().methods) {
            if (method.name.equals(call.name) && method.desc.equals(call.desc)) {
                return covered && call.owner.equals(code.type.node().name);
            }
        }
        return false;
    }

    private void replace(MethodInsnNode call, Hook hook) {
        code.changed();
        call.setOpcode(INVOKESTATIC);
        call.owner = hook.owner();
        call.name = hook.name();
        call.desc = hook.descriptor();
        call.itf = false;
    }
}
