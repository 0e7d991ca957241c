package dev.snag.core.order;

import dev.snag.core.base.TestFrameworks;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.text.Words;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.lock.InitializationCycle.Entry;
import dev.snag.runtime.lock.InitializationCycle.Inversion;
import java.util.List;
import java.util.Optional;

/** Explains two classes that need each other to be initialised, and which two threads have entered by different ends. */
public final class InitializationOrder {
    private InitializationOrder() {}

    /** Empty for a test framework's own classes. */
    public static Optional<Finding> findingOf(Inversion inversion) {
        Entry first = inversion.first();
        Entry second = inversion.second();
        if (TestFrameworks.of(first.className()) != null && TestFrameworks.of(second.className()) != null) {
            return Optional.empty();
        }
        String one = LockNames.simpleName(first.className());
        String other = LockNames.simpleName(second.className());
        boolean firstIsSubclass = first.className().equals(inversion.subclass());
        String superclass = firstIsSubclass ? other : one;
        String subclass = firstIsSubclass ? one : other;
        String cycle = inversion.subclass() == null
                ? "The initialisers of " + one + " and " + other + " need each other."
                : "The initialiser of " + superclass + " needs its subclass " + subclass + ".";
        String summary = cycle + " Thread " + Words.quoted(first.thread().name()) + " used " + one + " first, and "
                + Words.quoted(second.thread().name()) + " used " + other + " first." + LockOrder.GOT_THROUGH;
        String advice = inversion.subclass() == null
                ? "move what the two initialisers share into a third class."
                : "move the constants that need " + subclass + " out of " + superclass + ", into a class of their own.";
        return Optional.of(Finding.cycle(
                Finding.idOf(Finding.Kind.LOCK_ORDER, List.of(first.className(), second.className())),
                Finding.Kind.LOCK_ORDER,
                LockNames.subjectOf(List.of("class " + one, "class " + other)),
                summary,
                advice,
                List.of(edgeOf(first, one, other), edgeOf(second, other, one))));
    }

    private static Finding.Edge edgeOf(Entry entry, String entered, String needed) {
        return new Finding.Edge(
                Finding.Actor.of(entry.thread(), entry.scope()),
                List.of(new Finding.Claim("class " + entered, Finding.Use.INITIALIZATION, Trace.UNKNOWN)),
                new Finding.Claim("class " + needed, Finding.Use.INITIALIZATION, entry.trace()));
    }
}
