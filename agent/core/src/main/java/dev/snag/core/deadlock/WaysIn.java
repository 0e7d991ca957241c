package dev.snag.core.deadlock;

import dev.snag.runtime.JvmState;
import dev.snag.runtime.Mode;
import dev.snag.runtime.Vm;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.util.InstanceFields;
import java.util.Hashtable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.management.MBeanServerFactory;

/**
 * The ways in which the program's code can run although none of its threads does. They are read from the JDK's own
 * tables, which also hold what was registered before an attach.
 */
final class WaysIn {
    private static final List<String> JDK_DOMAINS =
            List.of("JMImplementation", "com.sun.management", "dev.snag", "java.", "jdk.");

    private static final int MAX_FINALIZERS = 1_000;

    private WaysIn() {}

    static boolean any(Program program) {
        return anyButBeans(program) || hasBean();
    }

    static boolean anyButBeans(Program program) {
        return hasSignalHandler() || hasCleaner() || hasFinalizer(program) || hasUnknownThreads();
    }

    private static boolean hasSignalHandler() {
        Object handlers = JvmState.staticValue(Vm.jdkClass("jdk.internal.misc.Signal"), "handlers");
        // The JDK's own handlers only run the shutdown hooks.
        return handlers instanceof Hashtable<?, ?> table
                && List.copyOf(table.values()).stream()
                        .anyMatch(handler -> !handler.getClass().getName().startsWith("java.lang.Terminator"));
    }

    private static boolean hasCleaner() {
        return Stream.concat(
                        LiveThreads.active().stream().map(state -> state.thread), ProgramThreads.strangers().stream())
                .anyMatch(thread ->
                        ProgramThreads.isInnocuous(thread) && thread.getName().startsWith("Cleaner-"));
    }

    private static boolean hasFinalizer(Program program) {
        Object first = JvmState.staticValue(Vm.jdkClass("java.lang.ref.Finalizer"), "unfinalized");
        // Its superclass has a field of that name too.
        return Stream.iterate(
                        first,
                        Objects::nonNull,
                        each -> InstanceFields.of(each).stream()
                                .filter(field -> field.name().equals("next"))
                                .findFirst()
                                .orElseThrow()
                                .in(each))
                .limit(MAX_FINALIZERS)
                .map(each -> InstanceFields.reference(each, "referent"))
                .anyMatch(object -> object != null
                        && program.ownCode().holds(object.getClass().getName()));
    }

    /** An attach finds only the platform threads, and the virtual ones that run afterwards. */
    private static boolean hasUnknownThreads() {
        return Mode.attached
                && Runtime.version().feature() >= 19
                && JvmState.isInitialized(Vm.jdkClass("java.lang.VirtualThread"));
    }

    private static boolean hasBean() {
        return ModuleLayer.boot().findModule("java.management").isPresent() && Beans.anyOfTheProgram();
    }

    /** Apart from the rest, since its module may be missing. */
    private static final class Beans {
        static boolean anyOfTheProgram() {
            return JvmState.isInitialized(MBeanServerFactory.class)
                    && MBeanServerFactory.findMBeanServer(null).stream()
                            .flatMap(server -> Stream.of(server.getDomains()))
                            .anyMatch(domain -> JDK_DOMAINS.stream().noneMatch(domain::startsWith));
        }
    }
}
