package dev.snag.core.kinds;

import dev.snag.core.finding.Access;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Stack;
import dev.snag.core.finding.Use;
import java.util.List;

/** Small findings for tests. A method is given as {@code Class.method}. */
public final class Samples {
    private Samples() {}

    public static Finding race(String field, String writer, String reader) {
        return race(DataRace.Target.FIELD, field, writer, reader, null);
    }

    public static Finding race(
            DataRace.Target target, String subject, String writer, String reader, DataRace.Excuse excuse) {
        return Finding.of(new DataRace(
                target,
                subject,
                access(true, writer),
                access(false, reader),
                List.of(writer, reader),
                DataRace.Update.PLAIN,
                null,
                excuse));
    }

    public static Finding deadlock(String one, String other, String method) {
        return Finding.of(new Deadlock(
                LockNames.subjectOf(List.of(one, other)), edges(one, other, method), List.of(), List.of()));
    }

    public static Finding inversion(String one, String other, String method) {
        return Finding.of(new Inversion(
                new Inversion.NestedLocks(
                        List.of(new Acquisition(method, 0, one), new Acquisition(method, 1, other)), null),
                edges(one, other, method),
                false));
    }

    private static List<Edge> edges(String one, String other, String method) {
        Claim first = new Claim(one, Use.EXCLUSIVE, stack(method));
        Claim second = new Claim(other, Use.EXCLUSIVE, stack(method));
        return List.of(
                new Edge(new Actor("left", null), List.of(first), second),
                new Edge(new Actor("right", null), List.of(second), first));
    }

    private static Access access(boolean write, String method) {
        return new Access(new Actor(write ? "writer" : "reader", null), write, null, stack(method), List.of());
    }

    private static Stack stack(String method) {
        return new Stack(List.of(method + "(Source.java:7)"), true);
    }
}
