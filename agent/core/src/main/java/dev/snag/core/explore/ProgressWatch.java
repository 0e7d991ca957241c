package dev.snag.core.explore;

import dev.snag.runtime.explore.Player;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies one {@link Handicap} to a run, and tells when an operation fails to finish under it. */
final class ProgressWatch {
    /** A thread after so many steps of its own. */
    record Position(int thread, int step) {}

    private final Handicap handicap;
    private final List<Player> players;
    private final List<Position> positions = new ArrayList<>();

    /** How many steps each thread had taken when the handicap began. */
    private int[] stepsBefore = {};

    private boolean inForce;
    private @Nullable Failure failure;

    ProgressWatch(Handicap handicap, List<Player> players) {
        this.handicap = handicap;
        this.players = players;
        this.inForce = handicap.kind() == Handicap.Kind.BOUND || handicap.kind() == Handicap.Kind.STARVE_IT;
    }

    /** Where threads other than the first have paused inside an operation. */
    List<Position> positions() {
        return positions;
    }

    @Nullable
    Failure failure() {
        return failure;
    }

    void paused(Player player) {
        boolean isSubject = player.number == handicap.thread();
        if (player.operationStart < 0) {
            if (isSubject && handicap.kind() == Handicap.Kind.FREEZE_THE_OTHERS) {
                lift();
            }
            return;
        }
        if (player.number > 0) {
            positions.add(new Position(player.number, player.steps));
        }
        if (isSubject && player.steps == handicap.step()) {
            inForce = true;
            stepsBefore = players.stream().mapToInt(each -> each.steps).toArray();
            players.forEach(each -> each.frozen = (each == player) == (handicap.kind() == Handicap.Kind.FREEZE_IT));
        }
        int since =
                Math.max(player.operationStart, player.number < stepsBefore.length ? stepsBefore[player.number] : 0);
        if (inForce && player.steps - since > handicap.bound()) {
            fail(player, "has taken " + handicap.bound() + " steps without finishing its operation");
        }
    }

    /** No thread can run. Returns whether any was frozen, and is no longer. */
    boolean thaw() {
        if (players.stream().noneMatch(player -> player.frozen)) {
            return false;
        }
        for (Player player : players) {
            if (!player.frozen && player.operationStart >= 0 && !player.hasEnded()) {
                fail(player, "is blocked in its operation");
                return false;
            }
        }
        lift();
        return true;
    }

    private void lift() {
        inForce = false;
        players.forEach(player -> player.frozen = false);
    }

    private void fail(Player stuck, String how) {
        String guarantee = switch (handicap.kind()) {
            case FREEZE_THE_OTHERS -> "not obstruction-free: running alone, ";
            case FREEZE_IT -> "not lock-free: with " + ThreadText.nameOf(players.get(handicap.thread())) + " frozen, ";
            case STARVE_IT -> "not wait-free: while the others keep going, ";
            default -> "not lock-free: with the threads in each other's way, ";
        };
        List<String> details = new ArrayList<>();
        for (Player player : players) {
            if (player.frozen && player.operationStart >= 0) {
                details.addAll(ThreadText.standing(player, "was frozen"));
            }
        }
        details.addAll(ThreadText.standing(stuck, "is stuck"));
        failure = Failure.of(Failure.Kind.NO_PROGRESS, guarantee + ThreadText.nameOf(stuck) + " " + how, details);
    }
}
