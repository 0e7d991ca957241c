package dev.snag.core.kinds;

import dev.snag.core.finding.Access;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Facts;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.Naming;
import dev.snag.core.finding.Severity;
import dev.snag.core.finding.Triage;
import dev.snag.core.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Two conflicting accesses that nothing orders.
 *
 * @param methods the two methods that made them, as {@code Class.method}
 * @param reachable if only one side holds locks, the innermost that the other could take too
 * @param excuse why it is only a note, if it is one
 */
public record DataRace(
        Target target,
        String subject,
        Access earlier,
        Access later,
        List<String> methods,
        Update update,
        Access.@Nullable Lock reachable,
        @Nullable Excuse excuse)
        implements Facts {
    public static final FindingKind KIND =
            new FindingKind(
                    "data-race",
                    "data race",
                    "Two threads access the same data, one writes, and nothing orders them.") {
                @Override
                public boolean hasAccesses() {
                    return true;
                }

                /** A field covers another that races only in methods in which it does too. */
                @Override
                public boolean covers(Entry lead, Entry other) {
                    if (!isOnField(lead) || !isOnField(other)) {
                        return super.covers(lead, other);
                    }
                    return lead.triage().isInLibrary() == other.triage().isInLibrary()
                            && keysOf(lead).containsAll(keysOf(other));
                }

                @Override
                public List<?> keysOf(Entry entry) {
                    return isOnField(entry)
                            ? entry.triage().pairs().stream()
                                    .map(Triage.Pair::methods)
                                    .toList()
                            : super.keysOf(entry);
                }
            };

    /** What kind of thing the subject is. */
    public enum Target {
        FIELD,
        STATIC_FIELD,
        ARRAY,
        OBJECT
    }

    /** How the racing classes give a field a new value. */
    public enum Update {
        PLAIN,
        FROM_OLD_VALUE,
        AFTER_CHECK
    }

    /** Why a race is only a note. */
    public sealed interface Excuse {}

    /** Both sides only fill a cache. */
    public record LazyCache() implements Excuse {}

    /** It would vanish if that field, which races too, were volatile. */
    public record BehindFlag(String flag) implements Excuse {}

    /** One field is one finding, whoever races on it. */
    public static String formerIdOfField(String field) {
        return KIND.idOf(List.of(field));
    }

    public DataRace behind(String flag) {
        return new DataRace(target, subject, earlier, later, methods, update, reachable, new BehindFlag(flag));
    }

    @Override
    public FindingKind kind() {
        return KIND;
    }

    @Override
    public List<String> identity(Naming naming) {
        return Stream.concat(Stream.of(subject), field().isPresent() ? Stream.empty() : methods.stream())
                .map(naming::ofCode)
                .toList();
    }

    @Override
    public Severity severity() {
        return excuse == null ? Severity.ERROR : Severity.NOTE;
    }

    @Override
    public Optional<Field> field() {
        return target == Target.FIELD || target == Target.STATIC_FIELD
                ? Optional.of(Field.named(subject))
                : Optional.empty();
    }

    @Override
    public List<Access> accesses() {
        return List.of(earlier, later);
    }

    @Override
    public String summary() {
        return "Nothing orders the " + earlier.operation() + " by "
                + Words.quoted(earlier.thread().name()) + " and the " + later.operation() + " by "
                + Words.quoted(later.thread().name()) + ".";
    }

    @Override
    public String advice() {
        if (excuse instanceof BehindFlag behind) {
            return "it follows from the race on " + behind.flag() + ", so fix that first.";
        }
        return excuse instanceof LazyCache
                ? "both sides only fill a cache with a value that is safe to share, so at worst it is computed twice."
                : LikelyFix.of(this);
    }

    private static boolean isOnField(Entry entry) {
        return entry.finding().facts().field().isPresent();
    }
}
