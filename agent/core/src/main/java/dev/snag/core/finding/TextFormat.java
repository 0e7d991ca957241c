package dev.snag.core.finding;

import dev.snag.core.base.Untrusted;
import dev.snag.core.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A finding as a person reads it. Frames are in the JDK's format, so that IDEs link them. */
public final class TextFormat {
    private static final int MAX_FRAMES = 16;
    private static final int MAX_ORIGIN_FRAMES = 5;
    private static final int MAX_EDGES = 12;
    private static final int MAX_VICTIMS = 8;
    private static final int MAX_PARTIES = 6;

    private static final String BOLD = "1";
    private static final String RED = "1;31";
    private static final String YELLOW = "1;33";
    private static final String GREEN = "32";
    private static final String PLAIN = "";

    private final StringBuilder text = new StringBuilder();
    private final boolean colour;

    private TextFormat(boolean colour) {
        this.colour = colour;
    }

    public static String of(Finding finding, boolean colour) {
        return of(new Entry(finding, List.of(), null), colour);
    }

    public static String of(Entry entry, boolean colour) {
        TextFormat format = new TextFormat(colour);
        format.write(entry.finding(), entry.triage());
        return format.text.toString();
    }

    public static String of(Waiting waiting, boolean colour) {
        TextFormat format = new TextFormat(colour);
        format.line(YELLOW, "snag: " + waiting.title());
        format.line(PLAIN, "  " + waiting.summary());
        format.writeThreads(waiting.edges(), waiting.parties());
        return format.text.toString();
    }

    /** A sentence on each further pair of a race, and one on the misuse of a library. */
    public static List<String> remarksOn(Triage triage) {
        List<String> remarks = new ArrayList<>();
        triage.pairs().stream().skip(1).forEach(pair -> remarks.add("Also unordered: " + pair.describe() + "."));
        Triage.Blame blame = triage.blame();
        if (blame != null && blame.misuse()) {
            remarks.add("Your threads share a library's object that is not thread-safe, at " + blame.frame()
                    + ". Fix it there: lock around the calls, or give each thread its own.");
        }
        return remarks;
    }

    public static String adviceOf(Finding finding) {
        return (finding.isError() || finding.isHang() ? "Likely fix: " : "Why a note: ") + finding.advice();
    }

    public static String locksOf(Access access) {
        List<String> locks = access.lockNames();
        return access.locks() == null ? "unknown locks" : locks.isEmpty() ? "no lock" : Words.list(locks, MAX_EDGES);
    }

    /** A sentence on the victims, and one on each thread that outlived its test and each assumption. */
    public static List<String> remarksOn(Finding finding, int mostVictims) {
        List<String> remarks = new ArrayList<>();
        if (!finding.victims().isEmpty()) {
            List<String> names = finding.victims().stream()
                    .map(victim -> Words.quoted(victim.thread().name()))
                    .toList();
            remarks.add("Stuck behind it: " + Words.list(names, mostVictims) + ".");
        }
        if (finding.ended()) {
            remarks.add("The stall has ended: its threads have moved on.");
        }
        finding.actors().stream()
                .filter(actor -> actor.leftBy() != null)
                .limit(MAX_EDGES)
                .forEach(actor -> remarks.add("Thread " + Words.quoted(actor.name()) + " was left behind by "
                        + actor.leftBy() + ", which had finished."));
        finding.facts().assumptions().forEach(assumption -> remarks.add("This assumes that " + assumption + "."));
        if (finding.isProvisional()) {
            remarks.add("That is no proof, so it stops nothing unless it lasts (option stallSeconds).");
        }
        return remarks;
    }

    private void write(Finding finding, Triage triage) {
        boolean note = finding.severity() == Severity.NOTE;
        line(note ? YELLOW : RED, "snag: " + (note ? "note: " : "") + finding.title());
        line(PLAIN, "  " + finding.summary());
        for (int i = 0; i < finding.accesses().size(); i++) {
            write(finding.accesses().get(i), i == 0);
        }
        writeThreads(finding.edges(), finding.parties());
        writeOrigins(first(finding.actors(), MAX_EDGES));
        line(PLAIN, "");
        writeTests(first(finding.actors(), MAX_EDGES));
        remarksOn(finding, MAX_VICTIMS).forEach(remark -> line(PLAIN, "  " + remark));
        remarksOn(triage).forEach(remark -> line(PLAIN, "  " + remark));
        line(GREEN, "  " + adviceOf(finding));
        line(PLAIN, "  id: " + finding.id());
    }

    private void writeThreads(List<Edge> edges, List<Party> parties) {
        for (Edge edge : first(edges, MAX_EDGES)) {
            write(
                    edge.thread(),
                    edge.holds(),
                    edge.wants().use().wanting(edge.wants().resource()),
                    edge.wants().trace());
        }
        if (edges.size() > MAX_EDGES) {
            line(PLAIN, "  ... and " + Words.count(edges.size() - MAX_EDGES, "more thread"));
        }
        // The summary has said all there is to say of the others.
        parties.stream()
                .filter(party ->
                        !party.trace().frames().isEmpty() || !party.holds().isEmpty())
                .limit(MAX_PARTIES)
                .forEach(party -> write(party.thread(), party.holds(), party.outcome(), party.trace()));
    }

    private void write(Access access, boolean earlier) {

        line(PLAIN, "");
        line(
                BOLD,
                "  " + (earlier ? "Earlier " : "Later ") + access.operation()
                        + (access.call() == null ? "" : " (" + access.call() + ")") + " by thread "
                        + Words.quoted(access.thread().name()) + ", holding " + locksOf(access));
        frames(access.trace(), MAX_FRAMES);
    }

    private void write(Actor thread, List<Claim> holds, String state, Stack stack) {
        line(PLAIN, "");
        String lead = "  Thread " + Words.quoted(thread.name()) + " ";
        for (Claim held : first(holds, MAX_EDGES)) {
            if (held.use() != Use.TERMINATION) {
                line(
                        BOLD,
                        lead
                                + held.use().holding(held.resource())
                                + (held.trace().frames().isEmpty() ? "" : ", taken"));
                frames(held.trace(), MAX_FRAMES);
                lead = "  and ";
            }
        }
        line(BOLD, lead + state);
        frames(stack, MAX_FRAMES);
    }

    /** Threads that one place started, such as a pool's, share one stack. */
    private void writeOrigins(List<Actor> actors) {
        Map<Actor.Origin, List<String>> byOrigin = new LinkedHashMap<>();
        for (Actor actor : actors) {
            if (actor.origin() != null) {
                byOrigin.computeIfAbsent(actor.origin(), origin -> new ArrayList<>())
                        .add(Words.quoted(actor.name()));
            }
        }
        if (!byOrigin.isEmpty()) {
            line(PLAIN, "");
        }
        byOrigin.forEach((origin, names) -> {
            line(PLAIN, "  " + threadsWere(names) + " started by " + Words.quoted(origin.starter()));
            frames(origin.trace().fromCaller(), MAX_ORIGIN_FRAMES);
        });
    }

    private void writeTests(List<Actor> actors) {
        Map<String, List<String>> byTest = new LinkedHashMap<>();
        for (Actor actor : actors) {
            if (actor.test() != null && !actor.test().equals(actor.leftBy())) {
                byTest.computeIfAbsent(actor.test(), test -> new ArrayList<>()).add(Words.quoted(actor.name()));
            }
        }
        byTest.forEach((test, names) -> line(PLAIN, "  " + threadsWere(names) + " working for " + test + "."));
    }

    private static String threadsWere(List<String> names) {
        return names.size() == 1
                ? "Thread " + names.get(0) + " was"
                : "Threads " + Words.list(names, MAX_EDGES) + " were";
    }

    private void frames(Stack trace, int most) {
        for (String frame : first(trace.frames(), most)) {
            text.append("\tat ").append(Untrusted.printable(frame)).append(System.lineSeparator());
        }
        if (trace.frames().size() > most
                || (!trace.complete() && !trace.frames().isEmpty())) {
            text.append("\t...").append(System.lineSeparator());
        }
    }

    private void line(String style, String content) {
        boolean styled = colour && !style.isEmpty();
        text.append(styled ? "\u001b[" + style + "m" : "")
                .append(Untrusted.printable(content))
                .append(styled ? "\u001b[0m" : "")
                .append(System.lineSeparator());
    }

    private static <T> List<T> first(List<T> items, int most) {
        return items.subList(0, Math.min(most, items.size()));
    }
}
