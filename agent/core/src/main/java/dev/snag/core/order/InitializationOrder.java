package dev.snag.core.order;

import dev.snag.core.base.TestFrameworks;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Use;
import dev.snag.core.kinds.Inversion;
import dev.snag.core.order.InitializationCycle.Entry;
import dev.snag.runtime.code.Trace;
import java.util.List;
import java.util.Optional;

/** Explains two classes that need each other to be initialised, and which two threads have entered by different ends. */
public final class InitializationOrder {
    private InitializationOrder() {}

    /** Empty for a test framework's own classes. */
    public static Optional<Finding> findingOf(InitializationCycle.Inversion inversion) {
        Entry first = inversion.first();
        Entry second = inversion.second();
        if (TestFrameworks.of(first.className()) != null && TestFrameworks.of(second.className()) != null) {
            return Optional.empty();
        }
        String one = LockNames.simpleName(first.className());
        String other = LockNames.simpleName(second.className());
        return Optional.of(Finding.of(new Inversion(
                new Inversion.Initializers(first.className(), second.className(), inversion.subclass()),
                List.of(edgeOf(first, one, other), edgeOf(second, other, one)),
                false)));
    }

    private static Edge edgeOf(Entry entry, String entered, String needed) {
        return new Edge(
                Actor.of(entry.thread(), entry.scope()),
                List.of(new Claim("class " + entered, Use.INITIALIZATION, Trace.UNKNOWN)),
                new Claim("class " + needed, Use.INITIALIZATION, entry.trace()));
    }
}
