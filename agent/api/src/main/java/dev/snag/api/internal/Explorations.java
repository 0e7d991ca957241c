package dev.snag.api.internal;

import static java.util.Objects.requireNonNull;

import dev.snag.api.Exploration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One exploration, as calls to the agent's {@code ExplorationDesk}. It works in any class loader, like {@link Desk}. */
public final class Explorations {
    /** Set by {@link Exploration}, whose settings are not public. */
    public static volatile Function<Exploration, Map<String, Object>> settingsOf = exploration -> Map.of();

    /** {@code verdict} tells after each schedule what was wrong with its results, or null. */
    public record Program(Runnable body, Supplier<@Nullable Throwable> verdict) {}

    /** A failure that has yet to be shrunk and reported, and how many schedules it took. */
    public record Found(Object handle, String kind, int effort) {
        public boolean isTheProgramsFault() {
            return !kind.equals(GAVE_UP);
        }
    }

    /** A failure as it is shown. */
    public record Failed(
            String kind,
            String headline,
            String story,
            String token,
            @Nullable Throwable cause) {
        public Failed requireTheProgramsFault() {
            if (kind.equals(GAVE_UP)) {
                throw new IllegalStateException(headline);
            }
            return this;
        }
    }

    /**
     * Marks the operations of a history.
     *
     * @param starts takes a call, and gives the time at which it starts
     * @param repeats whether the present thread should make its calls once more
     */
    public record Operations(ToLongFunction<Object> starts, LongSupplier ends, BooleanSupplier repeats) {}

    private record Covered(int schedules, boolean isComplete) implements Exploration.Result {
        @Override
        public String toString() {
            return "no failure in " + schedules + (isComplete ? " schedules, which are all" : " schedules");
        }
    }

    private static final String GAVE_UP = "gave-up";

    private final BiFunction<String, Map<String, Object>, Map<String, Object>> desk;
    private final Map<String, Object> settings;

    private Explorations(
            BiFunction<String, Map<String, Object>, Map<String, Object>> desk, Map<String, Object> settings) {
        this.desk = desk;
        this.settings = settings;
    }

    /** Fails with the line to add if the agent is not there, or not ready to explore. */
    @SuppressWarnings("unchecked")
    public static Explorations open(Map<String, Object> settings) {
        Object opener;
        try {
            opener = Class.forName("java.snag.hooks.OperatorHooks", true, null)
                    .getField("explorer")
                    .get(null);
        } catch (ReflectiveOperationException noAgent) {
            opener = null;
        }
        if (opener == null) {
            throw new AssertionError("snag: exploring needs the agent, with the option explore=on. Put this in the"
                    + " options of the JVM that runs the tests (for Maven, in Surefire's argLine):\n\n    -javaagent:"
                    + Desk.agentJar() + "=explore=on\n");
        }
        Object desk = ((Function<Map<String, Object>, Object>) opener).apply(settings);
        return new Explorations((BiFunction<String, Map<String, Object>, Map<String, Object>>) desk, settings);
    }

    public boolean isReplay() {
        return settings.containsKey("token");
    }

    /** Null if every schedule passes. */
    public @Nullable Found search(Program program) {
        return search(program, Integer.MAX_VALUE);
    }

    /** With at most so many schedules. */
    public @Nullable Found search(Program program, int effort) {
        return foundIn(ask("search", program, Map.of("effort", effort)));
    }

    /** Under the schedule of a similar program's failure. */
    public @Nullable Found retry(Found found, Program program) {
        return foundIn(ask("retry", program, Map.of("found", found.handle)));
    }

    private static @Nullable Found foundIn(Map<String, Object> answer) {
        return answer.isEmpty() ? null : new Found(part(answer, "found"), part(answer, "kind"), part(answer, "effort"));
    }

    /** The token will hold {@code subject}. */
    public Failed explain(Found found, Program program, List<Long> subject) {
        return requireNonNull(failedIn(ask("explain", program, Map.of("found", found.handle, "subject", subject))));
    }

    /** What the token that is to be replayed holds. */
    public List<Long> subject() {
        return part(desk.apply("subject", settings), "subject");
    }

    /** Null if the program passes. */
    public @Nullable Failed replay(Program program) {
        return failedIn(ask("replay", program, settings));
    }

    public Operations operations() {
        Map<String, Object> answer = desk.apply("operations", Map.of());
        return new Operations(part(answer, "starts"), part(answer, "ends"), part(answer, "repeats"));
    }

    public Exploration.Result finish() {
        Map<String, Object> answer = desk.apply("finish", Map.of());
        return new Covered(part(answer, "schedules"), part(answer, "complete"));
    }

    private Map<String, Object> ask(String request, Program program, Map<String, Object> more) {
        Map<String, Object> arguments = new HashMap<>(more);
        arguments.put("body", program.body);
        arguments.put("verdict", program.verdict);
        return desk.apply(request, arguments);
    }

    private static @Nullable Failed failedIn(Map<String, Object> answer) {
        return answer.isEmpty()
                ? null
                : new Failed(
                        part(answer, "kind"),
                        part(answer, "headline"),
                        part(answer, "story"),
                        (String) answer.getOrDefault("token", ""),
                        (Throwable) answer.get("cause"));
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T> T part(Map<String, Object> answer, String key) {
        return (T) requireNonNull(answer.get(key), key);
    }
}
