package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.snag.runtime.hooks.PartyHooks;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Hooks the application's own signals, and leaves word of where it makes something to wait for or takes a connection.
 * Advice inside the JDK could tell neither from the JDK's own.
 */
final class PartyWeaver implements InstructionWeaver {
    private static final Hook CALLING = Hook.of(PartyHooks.class, "calling");
    private static final Hook SIGNALLING = Hook.of(PartyHooks.class, "signalling");
    private static final Hook MAKING_BLOCKER = Hook.of(PartyHooks.class, "makingBlocker");
    private static final Hook UNPARKING = Hook.of(PartyHooks.class, "unparking");
    private static final String CONCURRENT = "java/util/concurrent/";
    private static final String LOCK_SUPPORT = CONCURRENT + "locks/LockSupport";
    private static final Set<String> AWAITABLE = Set.of(
            "ArrayBlockingQueue",
            "CompletableFuture",
            "CountDownLatch",
            "CyclicBarrier",
            "DelayQueue",
            "FutureTask",
            "LinkedBlockingDeque",
            "LinkedBlockingQueue",
            "LinkedTransferQueue",
            "Phaser",
            "PriorityBlockingQueue",
            "SynchronousQueue");

    private final MethodCode code;

    PartyWeaver(MethodCode code) {
        this.code = code;
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (!(instruction instanceof MethodInsnNode call)) {
            return;
        }
        if (call.getOpcode() == INVOKESTATIC) {
            if (call.name.equals("unpark") && call.owner.equals(LOCK_SUPPORT)) {
                code.snippet().op(DUP).call(UNPARKING).before(call);
            }
        } else if (call == code.selfInitialization
                && !call.owner.equals(code.type.node().name)
                && !makes(call)
                && parksThreads()) {
            code.snippet().loadThis().push(code.site()).call(MAKING_BLOCKER).after(call);
        } else if (signals(call)) {
            code.snippet().op(DUP).call(SIGNALLING).before(call);
        } else if (makes(call) || (call.name.equals("getConnection") && call.owner.endsWith("DataSource"))) {
            code.snippet().thread().push(code.site()).call(CALLING).before(call);
        }
    }

    /** Such a class is a synchroniser of its own, and is usually the blocker that it parks them on. */
    private boolean parksThreads() {
        for (MethodNode method : code.type.node().methods) {
            for (AbstractInsnNode each = method.instructions.getFirst(); each != null; each = each.getNext()) {
                if (each instanceof MethodInsnNode call
                        && call.name.startsWith("park")
                        && call.owner.equals(LOCK_SUPPORT)
                        && call.desc.startsWith("(L")) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean signals(MethodInsnNode call) {
        return switch (call.name) {
            case "notify", "notifyAll" -> call.desc.equals("()V");
            case "signal", "signalAll" -> call.desc.equals("()V") && call.owner.startsWith(CONCURRENT + "locks/");
            default -> false;
        };
    }

    private static boolean makes(MethodInsnNode call) {
        return call.name.equals("<init>")
                && call.owner.startsWith(CONCURRENT)
                && AWAITABLE.contains(call.owner.substring(CONCURRENT.length()));
    }
}
