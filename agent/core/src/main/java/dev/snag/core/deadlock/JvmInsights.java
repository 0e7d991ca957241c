package dev.snag.core.deadlock;

import dev.snag.core.base.DiagnosticCommands;
import dev.snag.core.base.Modules;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.stack.Stacks;
import java.lang.instrument.Instrumentation;
import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the JVM knows and hooks cannot. Each source may be missing, from a small runtime image or another JDK version,
 * and then answers nothing.
 */
final class JvmInsights {
    private static final Pattern THREAD_HEADER =
            Pattern.compile("^\".*\" #(\\d+) .*\\btid=0x.*|^\\s+(?:Carrying|Mounted) virtual thread #(\\d+)");
    private static final String CLASS_WAIT = "\t- waiting on the Class initialization monitor for ";

    /** A platform thread is blocked on a monitor. {@code entries} changes whenever it blocks anew. */
    record Contention(String identity, String className, long ownerId, long entries) {}

    private final Instrumentation instrumentation;
    private final boolean hasManagement =
            ModuleLayer.boot().findModule("java.management").isPresent();
    private final Map<String, Optional<Method>> internals = new HashMap<>();

    JvmInsights(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
    }

    static String identity(String className, int hash) {
        return className + "@" + hash;
    }

    @SuppressWarnings("deprecation") // Its successor, threadId, is not in Java 17.
    static long idOf(Thread thread) {
        return thread.getId();
    }

    boolean hasManagement() {
        return hasManagement;
    }

    @Nullable
    Contention contentionOf(Thread thread) {
        ThreadInfo info = hasManagement ? ManagementFactory.getThreadMXBean().getThreadInfo(idOf(thread), 0) : null;
        LockInfo lock = info == null || info.getThreadState() != Thread.State.BLOCKED ? null : info.getLockInfo();
        return info == null || lock == null
                ? null
                : new Contention(
                        identity(lock.getClassName(), lock.getIdentityHashCode()),
                        lock.getClassName(),
                        info.getLockOwnerId(),
                        info.getBlockedCount());
    }

    /** In nanoseconds, or -1 if it is not known, as for a virtual thread. */
    long processorTimeOf(Thread thread) {
        return hasManagement && ManagementFactory.getThreadMXBean().isThreadCpuTimeSupported()
                ? ManagementFactory.getThreadMXBean().getThreadCpuTime(idOf(thread))
                : -1;
    }

    /** The names of all that the loaded classes with this name extend or implement. */
    Set<String> supertypesOf(String className) {
        Set<String> found = new HashSet<>();
        ArrayDeque<Class<?>> pending = Arrays.<Class<?>>stream(instrumentation.getAllLoadedClasses())
                .filter(type -> type.getName().equals(className) && !type.isInterface())
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!pending.isEmpty()) {
            Class<?> type = pending.remove();
            Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                    .filter(supertype -> found.add(supertype.getName()))
                    .forEach(pending::add);
        }
        return found;
    }

    /** The owner's stack from the frame that holds the monitor. */
    Trace whereLocked(Thread owner, String identity) {
        ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(new long[] {idOf(owner)}, true, false)[0];
        for (MonitorInfo monitor : info == null ? new MonitorInfo[0] : info.getLockedMonitors()) {
            if (info != null
                    && monitor.getLockedStackDepth() >= 0
                    && identity.equals(identity(monitor.getClassName(), monitor.getIdentityHashCode()))) {
                StackTraceElement[] stack = StacksBeforeAttach.stackOf(info);
                return Stacks.of(Arrays.copyOfRange(stack, monitor.getLockedStackDepth(), stack.length));
            }
        }
        return Trace.UNKNOWN;
    }

    /** The monitor on which any thread is blocked, virtual ones too. JDK 25 and later. */
    @Nullable
    Object blockedOn(Thread thread) {
        Object snapshot = call("java.base", "jdk.internal.vm.ThreadSnapshot", "of", null, thread);
        return snapshot == null ? null : call("java.base", "jdk.internal.vm.ThreadSnapshot", "blockedOn", snapshot);
    }

    /** By thread id, the name of the class whose initialisation the thread waits for. */
    Map<Long, String> classInitializationWaits() {
        Map<Long, String> waits = new HashMap<>();
        if (!hasManagement) {
            return waits;
        }
        String dump = DiagnosticCommands.run(instrumentation, "Thread.print");
        long thread = -1;
        for (String line : dump != null ? dump.lines().toList() : List.<String>of()) {
            Matcher header = THREAD_HEADER.matcher(line);
            if (header.matches()) {
                thread = Long.parseLong(header.group(header.group(1) != null ? 1 : 2));
            } else if (line.isEmpty()) {
                thread = -1;
            } else if (line.startsWith(CLASS_WAIT)) {
                waits.put(thread, line.substring(CLASS_WAIT.length()).strip());
            }
        }
        return waits;
    }

    private @Nullable Object call(
            String module, String className, String name, @Nullable Object receiver, Object... arguments) {
        Optional<Method> method =
                internals.computeIfAbsent(className + "." + name, key -> find(module, className, name));
        try {
            return method.isEmpty() ? null : method.get().invoke(receiver, arguments);
        } catch (ReflectiveOperationException movedOn) {
            return null;
        }
    }

    private Optional<Method> find(String moduleName, String className, String name) {
        Optional<Class<?>> type =
                ModuleLayer.boot().findModule(moduleName).map(module -> Class.forName(module, className));
        type.ifPresent(found -> Modules.open(
                instrumentation,
                found.getModule(),
                found.getPackageName(),
                getClass().getModule()));
        return type.stream()
                .flatMap(found -> Arrays.stream(found.getDeclaredMethods()))
                .filter(method -> method.getName().equals(name) && method.trySetAccessible())
                .findFirst();
    }
}
