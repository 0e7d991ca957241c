package dev.snag.core.explore;

import dev.snag.runtime.explore.Player;
import dev.snag.runtime.explore.Strategy;
import java.util.List;
import java.util.function.IntFunction;

/** Follows a list of turns, and after the last makes no preemption. */
final class Script implements Strategy {
    private final List<Schedule.Turn> turns;
    private final IntFunction<Player> players;
    private final boolean strict;
    private int position;
    private int check;

    /** If it is {@code strict}, it stops where the code does not follow; otherwise it leaves out what cannot be done. */
    Script(List<Schedule.Turn> turns, IntFunction<Player> players, boolean strict) {
        this.turns = turns;
        this.players = players;
        this.strict = strict;
    }

    /** The number of the turn that could not be followed, from one, or zero if all were. Ask at the end. */
    int turnNotFollowed() {
        return position < turns.size() ? position + 1 : 0;
    }

    @Override
    public int choose(Choice choice) {
        for (; position < turns.size(); position++) {
            Schedule.Turn turn = turns.get(position);
            if (choice.allows(turn.thread()) && players.apply(turn.thread()).steps < turn.until()) {
                return strict ? verified(turn) : turn.thread();
            }
            if (strict) {
                return NOBODY;
            }
        }
        return choice.natural();
    }

    private int verified(Schedule.Turn turn) {
        Player player = players.apply(turn.thread());
        check = Schedule.digest(check, player);
        if (player.steps + 1 == turn.until()) {
            if (check != turn.check()) {
                return NOBODY;
            }
            check = 0;
            position++;
        }
        return turn.thread();
    }
}
