package dev.snag.core.explore;

import dev.snag.core.finding.LockNames;
import dev.snag.core.text.Words;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.Supervisor;
import dev.snag.runtime.stack.Stacks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes down one run, turn by turn, with the source line of each step. It is called on the running thread. */
final class Interleaving {
    private static final String CALLS = "calls ";
    private static final int MAX_TURNS = 40;
    private static final int FIRST_LINES = 10;
    private static final int LAST_LINES = 10;

    /** One thread's steps in a row, without repeats. */
    private static final class Turn {
        final ScheduledThread scheduled;
        final List<String> lines = new ArrayList<>();
        int linesLeftOut;
        String end = "";
        boolean endsInApplication;

        Turn(ScheduledThread scheduled) {
            this.scheduled = scheduled;
        }

        void add(String line) {
            if (!line.isEmpty() && !endsWith(line)) {
                lines.add(line);
            }
            if (lines.size() > FIRST_LINES + LAST_LINES) {
                lines.remove(FIRST_LINES);
                linesLeftOut++;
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
            shown.add(end);
            return shown;
        }
    }

    private final Deque<Turn> turns = new ArrayDeque<>();

    /** By thread, the line of its next step. */
    private final Map<Integer, String> next = new HashMap<>();

    private int turnsLeftOut;

    /** For a report, which never holds the application's values. */
    static List<String> withoutValues(List<String> lines) {
        return lines.stream()
                .map(String::strip)
                .map(line -> line.startsWith(CALLS) ? line.replaceFirst("(?s)\\(.*", "") : line)
                .toList();
    }

    void paused(ScheduledThread scheduled) {
        next.put(scheduled.number, scheduled.hasEnded() ? "" : lineOf(scheduled));
    }

    /** It goes past a switch point without pausing. */
    void passed(ScheduledThread scheduled) {
        turns.getLast().add(lineOf(scheduled));
    }

    void operationStarts(Object call) {
        turns.getLast().add(CALLS + call);
    }

    void chosen(ScheduledThread scheduled, boolean preempts, Supervisor.Cause cause) {
        if (turns.isEmpty() || turns.getLast().scheduled != scheduled) {
            endTurn(preempts ? "is preempted" : "steps aside");
            turns.add(new Turn(scheduled));
        }
        if (turns.size() > MAX_TURNS) {
            turns.remove();
            turnsLeftOut++;
        }
        String line = next.getOrDefault(scheduled.number, "");
        turns.getLast()
                .add(
                        switch (cause) {
                            case READY -> line;
                            case TIME_OUT -> line.isEmpty() ? "times out" : line + ", which times out";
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

    private void endTurn(String ifAble) {
        Turn turn = turns.peekLast();
        if (turn != null) {
            ScheduledThread scheduled = turn.scheduled;
            String line = next.getOrDefault(scheduled.number, "");
            if (scheduled.isBlocked() && turn.endsWith(line)) {
                turn.lines.remove(turn.lines.size() - 1);
            }
            turn.endsInApplication = !line.isEmpty();
            String how = scheduled.frozen ? "is frozen" : scheduled.isBlocked() ? "blocks" : ifAble;
            turn.end = scheduled.hasEnded()
                    ? "ends"
                    : line.isEmpty() ? how : how + (scheduled.isBlocked() ? " " : " before the step ") + line;
        }
    }

    /** Empty outside the application's code. */
    private static String lineOf(ScheduledThread scheduled) {
        List<StackTraceElement> frames = Stacks.full(scheduled.thread).frames();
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
