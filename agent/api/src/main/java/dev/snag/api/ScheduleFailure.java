package dev.snag.api;

import dev.snag.api.internal.protocol.Explorations;

/** An {@link Exploration} has found a schedule that fails. The message shows it, and the cause is any exception. */
public final class ScheduleFailure extends AssertionError {
    private static final long serialVersionUID = 1;

    private final String kind;
    private final String token;

    ScheduleFailure(Explorations.Failed failed) {
        super(failed.headline() + failed.story(), failed.cause());
        this.kind = failed.kind();
        this.token = failed.token();
    }

    /** {@code data-race}, {@code deadlock}, {@code exception}, {@code asleep}, or {@code exit} with a status other than 0. */
    public String kind() {
        return kind;
    }

    /** For {@link Exploration#replay}. */
    public String token() {
        return token;
    }
}
