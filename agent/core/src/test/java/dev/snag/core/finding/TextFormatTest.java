package dev.snag.core.finding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.kinds.DataRace;
import dev.snag.core.kinds.Deadlock;
import dev.snag.core.kinds.Recorded;
import dev.snag.runtime.code.Trace;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormatTest {
    private static final String ESCAPE = "\u001b";

    @Test
    void aRaceShowsBothSidesAndTheFix() {
        assertThat(TextFormat.of(race("x", Severity.ERROR), false)).isEqualToNormalizingNewlines("""
                snag: data race on x
                  Summary of x.

                  Earlier write by thread "x", holding x
                \tat Bank.x(Bank.java:7)
                \t...

                  Later read (x) by thread "unknown", holding unknown locks

                  Thread "x" was started by "x"
                \tat Bank.x(Bank.java:7)
                \t...

                  Likely fix: guard x.
                  id: 1
                """);
    }

    @Test
    void aCycleShowsWhoHoldsAndWantsWhat() {
        assertThat(TextFormat.of(deadlock("x", 1), false).lines())
                .containsSubsequence(
                        "snag: deadlock on x",
                        "  Thread \"x\" holds x for reading, taken",
                        "  and wants x for writing",
                        "  Stuck behind it: \"x\".",
                        "  This assumes that x.");
    }

    @Test
    void aLongRingIsCutShort() {
        String text = TextFormat.of(deadlock("x", 2_000), false);
        assertThat(text).contains("  ... and 1988 more threads");
        assertThat(text.lines()).hasSizeLessThan(120);
    }

    @Test
    void colourAddsOnlyStyles() {
        Finding error = race("x", Severity.ERROR);
        String coloured = TextFormat.of(error, true);
        assertThat(coloured).startsWith(ESCAPE + "[1;31msnag: data race on x" + ESCAPE + "[0m");
        assertThat(coloured.replaceAll(ESCAPE + "\\[[0-9;]+m", "")).isEqualTo(TextFormat.of(error, false));
        assertThat(TextFormat.of(race("x", Severity.NOTE), true))
                .startsWith(ESCAPE + "[1;33msnag: note: data race")
                .contains("Why a note: guard x.");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 0x08, 0x0a, 0x0d, 0x1b, 0x7f, 0x85, 0x9b, 0x200b, 0x2028, 0x2029, 0x202e, 0x2066})
    void noNameCanForgeALineOrSteerTheTerminal(int hostile) {
        String raw = "a" + (char) hostile + "b";
        String escaped = String.format("a\\u%04xb", hostile);
        for (boolean colour : List.of(false, true)) {
            assertThat(TextFormat.of(race(raw, Severity.ERROR), colour))
                    .isEqualTo(TextFormat.of(race(escaped, Severity.ERROR), colour));
            assertThat(TextFormat.of(deadlock(raw, 1), colour)).isEqualTo(TextFormat.of(deadlock(escaped, 1), colour));
        }
    }

    @Test
    void ordinaryNamesInAnyScriptAreKept() {
        String name = "Zähler-%s-$1-線程-" + Character.toString(0x1F512);
        assertThat(TextFormat.of(deadlock(name, 1), false)).contains("holds " + name + " for reading");
    }

    /** Has {@code name} wherever the application's names can get in. */
    private static Finding race(String name, Severity severity) {
        List<Access> accesses = List.of(
                new Access(actor(name), true, null, Stack.of(trace(name)), List.of(Access.Lock.named(name))),
                new Access(Actor.of(null), false, name, Stack.of(Trace.UNKNOWN), null));
        return Finding.of(new Recorded(
                "1",
                DataRace.KIND,
                severity,
                name,
                "Summary of " + name + ".",
                "guard " + name + ".",
                accesses,
                List.of(),
                List.of(),
                List.of()));
    }

    private static Finding deadlock(String name, int threads) {
        Claim holds = new Claim(name, Use.READ, trace(name));
        Claim wants = new Claim(name, Use.WRITE, trace(name));
        List<Edge> edges = Collections.nCopies(threads, new Edge(actor(name), List.of(holds), wants));
        return Finding.of(new Recorded(
                        "1",
                        Deadlock.KIND,
                        Severity.ERROR,
                        name,
                        name,
                        name,
                        List.of(),
                        edges,
                        List.of(),
                        List.of(name)))
                .withVictims(List.of(new Victim(actor(name), wants)));
    }

    private static Actor actor(String name) {
        return new Actor(name, new Actor.Origin(name, Stack.of(trace(name))));
    }

    private static Trace trace(String method) {
        return new Trace(List.of(new StackTraceElement("Bank", method, "Bank.java", 7)), false);
    }
}
