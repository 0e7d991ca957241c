package dev.snag.core.explore;

import dev.snag.core.finding.Actor;
import dev.snag.core.finding.LockNames;
import dev.snag.core.text.Words;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.explore.Need;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.stack.Stacks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes down one run, turn by turn, with the source line of each step. It is called on the running thread. */
final class Interleaving {
    private static final String CALLS = "calls ";
    private static final int MAX_TURNS = 40;
    private static final int MAX_MEANWHILE = 4;
    private static final int FIRST_LINES = 10;
    private static final int MAX_BETWEEN = 20;
    private static final int LAST_LINES = 10;

    /** One thread's steps in a row, without repeats. */
    private static final class Turn {
        final ScheduledThread scheduled;
        final List<String> lines = new ArrayList<>();

        /** Of the lines between the first and the last, one for each method. */
        final Map<String, String> between = new LinkedHashMap<>();

        int linesLeftOut;
        String end = "";
        boolean endsInApplication;

        /** Where it was passed over in the application's code, although it could have gone on. */
        @Nullable
        Pause stoppedAt;

        Turn(ScheduledThread scheduled) {
            this.scheduled = scheduled;
        }

        void add(String line) {
            if (!line.isEmpty() && !endsWith(line)) {
                lines.add(line);
            }
            if (lines.size() > FIRST_LINES + LAST_LINES) {
                String middle = lines.remove(FIRST_LINES);
                boolean isKept = between.size() < MAX_BETWEEN
                        && between.putIfAbsent(middle.substring(0, middle.indexOf('(') + 1), middle) == null;
                linesLeftOut += isKept ? 0 : 1;
            }
        }

        boolean endsWith(String line) {
            return !lines.isEmpty() && lines.get(lines.size() - 1).equals(line);
        }

        List<String> shown() {
            List<String> shown = new ArrayList<>(lines);
            if (linesLeftOut > 0) {
                shown.add(FIRST_LINES, "(" + Words.count(linesLeftOut, "more line") + ")");
            }
            shown.addAll(Math.min(FIRST_LINES, shown.size()), between.values());
            shown.add(end);
            return shown;
        }
    }

    /** A thread's stack as it pauses, and the line of its next step. That is empty outside the application's code. */
    private record Pause(Trace trace, String line) {
        static final Pause NOWHERE = new Pause(Stacks.of(new StackTraceElement[0]), "");
    }

    private final Deque<Turn> turns = new ArrayDeque<>();

    /** By thread. */
    private final Map<Integer, Pause> next = new HashMap<>();

    private int turnsLeftOut;

    /** For a report, which never holds the application's values. */
    static List<String> withoutValues(List<String> lines) {
        return lines.stream()
                .map(String::strip)
                .map(line -> line.startsWith(CALLS) ? line.replaceFirst("(?s)\\(.*", "") : line)
                .toList();
    }

    void paused(ScheduledThread scheduled) {
        next.put(scheduled.number, scheduled.ended || scheduled.absence.isAway() ? Pause.NOWHERE : pauseOf(scheduled));
    }

    /** It goes past a switch point without pausing. */
    void passed(ScheduledThread scheduled) {
        turns.getLast().add(pauseOf(scheduled).line);
    }

    void operationStarts(Object call) {
        turns.getLast().add(CALLS + call);
    }

    void chosen(ScheduledThread scheduled, boolean preempts, Chooser.Cause cause) {
        if (turns.isEmpty() || turns.getLast().scheduled != scheduled) {
            noteStop(preempts);
            endTurn(preempts ? "is preempted" : "steps aside");
            turns.add(new Turn(scheduled));
        }
        if (turns.size() > MAX_TURNS) {
            turns.remove();
            turnsLeftOut++;
        }
        String line = next.getOrDefault(scheduled.number, Pause.NOWHERE).line;
        turns.getLast()
                .add(
                        switch (cause) {
                            case READY -> line;
                            case TIME_OUT, EARLY_TIME_OUT ->
                                scheduled.readiness.need == Need.TIME
                                        ? line
                                        : line.isEmpty() ? "times out" : line + ", which times out";
                            case SPURIOUS -> line + ", which returns for no reason";
                        });
    }

    /** Call before the threads are abandoned. */
    List<String> lines() {
        endTurn("is stopped");
        List<String> lines = new ArrayList<>();
        if (turnsLeftOut > 0) {
            lines.add("(" + Words.count(turnsLeftOut, "earlier turn") + ")");
        }
        int number = turnsLeftOut;
        for (Turn turn : turns) {
            if (turn.lines.isEmpty() && !turn.endsInApplication) {
                continue;
            }
            lines.add(++number + ". " + ThreadText.nameOf(turn.scheduled));
            turn.shown().forEach(line -> lines.add("\t" + line));
        }
        return lines;
    }

    /** Null if no thread was preempted in the application's code while another did anything there. */
    @Nullable
    DecisiveStep decisiveStep() {
        List<Turn> all = List.copyOf(turns);
        for (int i = all.size() - 1; i >= 0; i--) {
            Turn stopped = all.get(i);
            Pause pause = stopped.stoppedAt;
            List<String> meanwhile =
                    pause == null ? List.of() : meanwhile(stopped, pause, all.subList(i + 1, all.size()));
            if (pause != null && !meanwhile.isEmpty()) {
                return new DecisiveStep(
                        Actor.of(stopped.scheduled.thread.record),
                        ThreadText.ownStack(pause.trace),
                        pause.line,
                        meanwhile);
            }
        }
        return null;
    }

    /** The steps of one other thread: those in the class in which this one stands, if there are any. */
    private static List<String> meanwhile(Turn stopped, Pause pause, List<Turn> later) {
        List<Turn> others = later.stream()
                .takeWhile(turn -> turn.scheduled != stopped.scheduled)
                .toList();
        String sameClass = pause.line.substring(0, pause.line.lastIndexOf('.', pause.line.indexOf('(')) + 1);
        for (String prefix : List.of(sameClass, "at ")) {
            for (Turn other : others) {
                List<String> lines = other.shown().stream()
                        .distinct()
                        .filter(line -> line.startsWith(prefix))
                        .limit(MAX_MEANWHILE)
                        .map(line -> "\t" + line)
                        .toList();
                if (!lines.isEmpty()) {
                    return Stream.concat(
                                    Stream.of("Meanwhile " + ThreadText.nameOf(other.scheduled) + " runs"),
                                    lines.stream())
                            .toList();
                }
            }
        }
        return List.of();
    }

    private void noteStop(boolean preempts) {
        Turn turn = turns.peekLast();
        Pause pause = turn == null ? null : next.get(turn.scheduled.number);
        if (turn != null && pause != null && preempts && !turn.scheduled.isBlocked() && !pause.line.isEmpty()) {
            turn.stoppedAt = pause;
        }
    }

    private void endTurn(String ifAble) {
        Turn turn = turns.peekLast();
        if (turn != null) {
            ScheduledThread scheduled = turn.scheduled;
            String line = next.getOrDefault(scheduled.number, Pause.NOWHERE).line;
            if (scheduled.isBlocked() && turn.endsWith(line)) {
                turn.lines.remove(turn.lines.size() - 1);
            }
            turn.endsInApplication = !line.isEmpty();
            String how = scheduled.frozen ? "is frozen" : scheduled.isBlocked() ? "blocks" : ifAble;
            turn.end = scheduled.ended
                    ? "ends"
                    : line.isEmpty() ? how : how + (scheduled.isBlocked() ? " " : " before the step ") + line;
        }
    }

    private static Pause pauseOf(ScheduledThread scheduled) {
        Trace trace = Stacks.full(scheduled.thread);
        return new Pause(trace, lineOf(scheduled, trace.frames()));
    }

    private static String lineOf(ScheduledThread scheduled, List<StackTraceElement> frames) {
        for (int i = 0; i < frames.size(); i++) {
            StackTraceElement frame = frames.get(i);
            if (!ThreadText.isJdk(frame)) {
                String action = i == 0 ? scheduled.action() : callOf(frames.get(i - 1));
                return ThreadText.isHarness(frame) ? "" : "at " + frame + (action.isEmpty() ? "" : ": " + action);
            }
        }
        return "";
    }

    private static String callOf(StackTraceElement callee) {
        String type = callee.getClassName();
        return (type.startsWith("java.lang.invoke.") ? "VarHandle" : LockNames.simpleName(type)) + "."
                + callee.getMethodName();
    }
}
