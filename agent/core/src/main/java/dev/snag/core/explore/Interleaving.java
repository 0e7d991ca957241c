package dev.snag.core.explore;

import dev.snag.core.report.LockNames;
import dev.snag.core.report.Words;
import dev.snag.runtime.code.Stacks;
import dev.snag.runtime.explore.Player;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes down one run, turn by turn, with the source line of each step. It is called on the running thread. */
final class Interleaving {
    private static final int MAX_TURNS = 40;
    private static final int MAX_LINES_PER_TURN = 10;

    /** One thread's steps in a row, without repeats. */
    private static final class Turn {
        final Player player;
        final Deque<String> lines = new ArrayDeque<>();
        int linesLeftOut;
        String end = "";

        Turn(Player player) {
            this.player = player;
        }

        void add(String line) {
            if (!line.isEmpty() && !line.equals(lines.peekLast())) {
                lines.add(line);
            }
            if (lines.size() > MAX_LINES_PER_TURN) {
                lines.remove();
                linesLeftOut++;
            }
        }
    }

    private final Deque<Turn> turns = new ArrayDeque<>();

    /** By thread, the line of its next step. */
    private final Map<Integer, String> next = new HashMap<>();

    private int turnsLeftOut;

    void paused(Player player) {
        next.put(player.number, player.hasEnded() ? "" : lineOf(player));
    }

    /** It goes past a switch point without pausing. */
    void passed(Player player) {
        turns.getLast().add(lineOf(player));
    }

    void chosen(Player player, boolean preempts, boolean timesOut) {
        if (turns.isEmpty() || turns.getLast().player != player) {
            endTurn(preempts ? "is preempted" : "steps aside");
            turns.add(new Turn(player));
        }
        if (turns.size() > MAX_TURNS) {
            turns.remove();
            turnsLeftOut++;
        }
        String line = next.getOrDefault(player.number, "");
        turns.getLast().add(timesOut ? line + ", which times out" : line);
    }

    /** Call before the threads are abandoned. */
    List<String> lines() {
        endTurn("stands");
        List<String> lines = new ArrayList<>();
        if (turnsLeftOut > 0) {
            lines.add("(" + Words.count(turnsLeftOut, "earlier turn") + ")");
        }
        int number = turnsLeftOut;
        for (Turn turn : turns) {
            lines.add(++number + ". " + ThreadText.nameOf(turn.player));
            if (turn.linesLeftOut > 0) {
                lines.add("\t(" + Words.count(turn.linesLeftOut, "earlier line") + ")");
            }
            turn.lines.forEach(line -> lines.add("\t" + line));
            if (!turn.end.isEmpty()) {
                lines.add("\t" + turn.end);
            }
        }
        return lines;
    }

    private void endTurn(String ifAble) {
        Turn turn = turns.peekLast();
        if (turn != null) {
            Player player = turn.player;
            String line = next.getOrDefault(player.number, "");
            if (player.isBlocked() && line.equals(turn.lines.peekLast())) {
                turn.lines.removeLast();
            }
            String how = player.frozen ? "is frozen" : player.isBlocked() ? "blocks" : ifAble;
            turn.end = player.hasEnded()
                    ? "ends"
                    : line.isEmpty() ? how : how + (player.isBlocked() ? " " : " just before it goes on ") + line;
        }
    }

    /** Empty outside the application's code. */
    private static String lineOf(Player player) {
        List<StackTraceElement> frames = Stacks.full(player.thread).frames();
        for (int i = 0; i < frames.size(); i++) {
            StackTraceElement frame = frames.get(i);
            if (!ThreadText.isJdk(frame)) {
                String action = i == 0 ? player.action() : callOf(frames.get(i - 1));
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
