package dev.snag.core.weave;

import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.explore.ScheduledCode;
import dev.snag.runtime.explore.StepSite;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Adds the scheduler's weavers to a method's, under the option {@code explore}. */
final class ScheduleWeavers {
    /** They have no switch points of their own, but reach the native methods and sources that the scheduler replaces. */
    private static final Set<String> GATEWAYS = Set.of(
            "java.lang.Math",
            "java.lang.Object",
            "java.lang.Thread",
            "java.lang.ThreadBuilders",
            "java.lang.ThreadBuilders$BoundVirtualThread",
            "java.time.Clock",
            "java.time.Clock$SystemClock",
            "java.util.Date",
            "java.util.Random",
            "java.util.concurrent.Executors$DefaultThreadFactory",
            "java.util.concurrent.ThreadLocalRandom");

    private ScheduleWeavers() {}

    static boolean applyTo(String className, Role role) {
        return ScheduledCode.covers(className, role)
                || GATEWAYS.contains(className)
                || SynchronizedCallWeaver.appliesTo(className, role)
                || SpecialCase.of(className, true) == SpecialCase.IMPLEMENTS_HANDLES;
    }

    /** A switch comes before a release is recorded, and a wait after it is published. */
    static List<InstructionWeaver> around(List<InstructionWeaver> others, MethodCode code) {
        String className = code.type.woven().name;
        if (!applyTo(className, code.plan.role())) {
            return others;
        }
        boolean covered = ScheduledCode.covers(code.type.woven());
        List<InstructionWeaver> all = new ArrayList<>();
        if (code.plan.role() == Role.APPLICATION) {
            all.add(new ClassStepWeaver(code));
        }
        if (covered || SpecialCase.of(className, true) == SpecialCase.IMPLEMENTS_HANDLES) {
            all.add(new StepWeaver(code, covered));
        }
        if (SynchronizedCallWeaver.appliesTo(className, code.plan.role())) {
            all.add(new SynchronizedCallWeaver(code));
        }
        all.addAll(others);
        if (covered && code.plan.role() == Role.CONTRACT) {
            all.add(new MonitorWeaver(code, new LockFields(code)));
        }
        if (covered || GATEWAYS.contains(className) || className.equals("sun.misc.Unsafe")) {
            all.add(new BlockingWeaver(code, covered));
            all.add(new SourceWeaver(code, covered));
        }
        return all;
    }

    /** Whether a reference to this method needs a call instruction to hook, since the method has no hook inside. */
    static boolean hookAtCallSite(String owner, String name) {
        return switch (owner) {
            case "java/lang/Object" -> name.startsWith("notify");
            case "java/lang/System" -> name.equals("nanoTime") || name.equals("currentTimeMillis");
            case "java/lang/Thread" ->
                name.equals("sleep")
                        || name.equals("yield")
                        || name.equals("start")
                        || name.equals("interrupt")
                        || name.equals("join");
            default -> false;
        };
    }

    static int siteIn(MethodCode code) {
        return Sites.add(new StepSite(code.type.woven(), code.name, code.line));
    }
}
