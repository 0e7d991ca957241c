package dev.snag.core.explore;

import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Finding;
import dev.snag.core.kinds.DataRace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a run did not pass.
 *
 * @param signature equal for two runs with the same failure
 * @param summary one sentence, with none of the application's values
 * @param details lines for a person, which may have some
 * @param thread the one that has died of the cause, if one has
 */
public record Failure(
        Kind kind,
        String signature,
        String summary,
        List<String> details,
        @Nullable Finding finding,
        @Nullable Throwable cause,
        @Nullable Actor thread) {

    /** The ways not to pass. */
    public enum Kind {
        DATA_RACE,
        DEADLOCK,
        EXCEPTION,
        EXIT,
        ASLEEP,
        WRONG_RESULT,
        NO_PROGRESS,

        /** Not the program's fault: the exploration cannot go on. */
        GAVE_UP
    }

    static Failure of(Finding finding) {
        Kind kind = finding.kind() == DataRace.KIND ? Kind.DATA_RACE : Kind.DEADLOCK;
        return new Failure(kind, finding.formerId(), finding.title(), List.of(), finding, null, null);
    }

    static Failure of(Kind kind, String summary, List<String> details) {
        return new Failure(kind, kind.name(), summary, details, null, null, null);
    }

    static Failure gaveUp(String summary, List<String> details) {
        return of(Kind.GAVE_UP, summary, details);
    }

    public boolean isTheProgramsFault() {
        return kind != Kind.GAVE_UP;
    }
}
