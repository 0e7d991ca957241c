package dev.snag.core.explore;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.snag.api.internal.protocol.Explorations;
import dev.snag.core.base.Muted;
import dev.snag.core.report.JsonFormat;
import dev.snag.runtime.explore.hooks.LifeHooks;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.Threads;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The agent's side of the protocol for explorations. */
final class ExplorationService implements Explorations {
    private final Explorer explorer;
    private final @Nullable String token;

    ExplorationService(Explorer explorer, @Nullable String token) {
        this.explorer = explorer;
        this.token = token;
    }

    @Override
    public @Nullable Found search(Program program, int effort) {
        return Muted.get(() -> {
            int before = explorer.schedules();
            return describe(explorer.search(program, effort), explorer.schedules() - before);
        });
    }

    @Override
    public @Nullable Found retry(Found found, Program program) {
        return Muted.get(() -> describe(explorer.retry((Explorer.Found) found.handle(), program), 1));
    }

    @Override
    public void announce(Found found, List<Long> subject) {
        Muted.run(() -> explorer.announce((Explorer.Found) found.handle(), subject));
    }

    @Override
    public void setAside(boolean aside) {
        Muting.set(Threads.current(), aside);
    }

    @Override
    public Failed explain(Found found, Program program, List<Long> subject) {
        return Muted.get(() -> describe(explorer.explain((Explorer.Found) found.handle(), program, subject)));
    }

    @Override
    public List<Long> subject() {
        return Muted.get(() -> token().subject());
    }

    @Override
    public @Nullable Failed replay(Program program) {
        return Muted.get(() -> {
            Explanation explanation = explorer.replay(token(), program);
            return explanation == null ? null : describe(explanation);
        });
    }

    @Override
    public Operations operations() {
        return Muted.get(() -> new Operations(
                this::operationStarts,
                () -> LifeHooks.operation(false),
                () -> explorer.current().wantsMoreInterference()));
    }

    @Override
    public int threads() {
        return explorer.current().threads();
    }

    @Override
    public Covered finish() {
        return Muted.get(() -> {
            explorer.finish();
            return new Covered(explorer.schedules(), explorer.isComplete());
        });
    }

    private long operationStarts(Object call) {
        long time = LifeHooks.operation(true);
        explorer.current().operationStarts(call);
        return time;
    }

    private Token token() {
        return Token.parse(requireNonNull(token));
    }

    private static @Nullable Found describe(Explorer.@Nullable Found found, int effort) {
        return found == null
                ? null
                : new Found(
                        found,
                        JsonFormat.keyOf(found.failure().kind()),
                        found.failure().isTheProgramsFault(),
                        effort);
    }

    private static Failed describe(Explanation explanation) {
        Failure failure = explanation.failure();
        return new Failed(
                JsonFormat.keyOf(failure.kind()),
                failure.isTheProgramsFault(),
                explanation.headline(),
                explanation.story(),
                requireNonNullElse(explanation.token(), ""),
                failure.cause());
    }
}
