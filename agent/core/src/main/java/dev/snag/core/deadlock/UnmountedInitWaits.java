package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNull;

import dev.snag.runtime.Mode;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/**
 * From JDK 26 on, a virtual thread leaves its carrier to wait for a class's initialiser, and no dump tells for which
 * class. It can only be one that some thread is initialising, and the stacks show those.
 */
final class UnmountedInitWaits {
    private static final int NO_STATE = Integer.MIN_VALUE;

    /** A virtual thread's state when it is unmounted in {@code Object.wait}, or in the JVM's own wait for a class. */
    private static final int WAIT = Runtime.version().feature() >= 26 ? findWaitState() : NO_STATE;

    private UnmountedInitWaits() {}

    /** Copies of the threads that wait in this way. After an attach, some that initialise may not be known. */
    static List<ThreadView> waiters(Snapshot snapshot) {
        if (WAIT == NO_STATE || Mode.attached) {
            return List.of();
        }
        return snapshot.all.stream()
                .filter(thread -> isInWait(thread) && !ThreadView.hasPublishedWait(thread))
                .map(ThreadView::new)
                .filter(view -> !view.suspended && !callsWait(view.state.thread) && isInWait(view.state))
                .toList();
    }

    static boolean isInWait(ThreadState thread) {
        return thread.record.virtual
                && thread.thread.getState() == Thread.State.WAITING
                && InstanceFields.integer(thread.thread, "state") == WAIT;
    }

    /**
     * By thread id, the classes that each thread is initialising, the JDK's too. A virtual thread stays mounted while it
     * does.
     */
    static Map<Long, List<String>> runningInitializers(Snapshot snapshot) {
        Map<Long, List<String>> running = new HashMap<>();
        for (ThreadInfo thread : ManagementFactory.getThreadMXBean().dumpAllThreads(false, false)) {
            running.put(thread.getThreadId(), initializersIn(thread.getStackTrace()));
        }
        for (ThreadState thread : snapshot.all) {
            if (thread.record.virtual && InstanceFields.reference(thread.thread, "carrierThread") != null) {
                running.put(JvmInsights.idOf(thread.thread), initializersIn(thread.thread.getStackTrace()));
            }
        }
        running.values().removeIf(List::isEmpty);
        return running;
    }

    private static List<String> initializersIn(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .filter(frame -> frame.getMethodName().equals("<clinit>"))
                .map(StackTraceElement::getClassName)
                .toList();
    }

    private static boolean callsWait(Thread thread) {
        StackTraceElement[] stack = thread.getStackTrace();
        return stack.length == 0 || stack[0].getClassName().equals(Object.class.getName());
    }

    private static int findWaitState() {
        ClassNode type = new ClassNode();
        try (InputStream in = Object.class.getModule().getResourceAsStream("java/lang/VirtualThread.class")) {
            new ClassReader(requireNonNull(in).readAllBytes()).accept(type, ClassReader.SKIP_CODE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return type.fields.stream()
                .filter(field -> field.name.equals("WAIT") && field.value instanceof Integer)
                .map(field -> (Integer) field.value)
                .findFirst()
                .orElse(NO_STATE);
    }
}
