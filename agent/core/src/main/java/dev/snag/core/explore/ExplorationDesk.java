package dev.snag.core.explore;

import static java.util.Objects.requireNonNull;

import dev.snag.core.Modules;
import dev.snag.core.Muted;
import dev.snag.core.deadlock.PausedThreads;
import dev.snag.core.report.JsonFormat;
import dev.snag.core.report.LockNames;
import dev.snag.core.report.Reporter;
import dev.snag.runtime.explore.LifeHooks;
import dev.snag.runtime.hooks.OperatorHooks;
import dev.snag.runtime.thread.Threads;
import java.lang.instrument.Instrumentation;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where {@code dev.snag.api.internal.Explorations} calls in. It does so in the JDK's types, since it may be in any class
 * loader and of another release: the requests and their keys must keep their meanings.
 */
public final class ExplorationDesk implements BiFunction<String, Map<String, Object>, Map<String, Object>> {
    /** Opens an exploration with the given settings. */
    public static final class Opener implements Function<Map<String, Object>, Object> {
        private final Instrumentation instrumentation;
        private final LockNames names;
        private final Reporter reporter;

        private Opener(Instrumentation instrumentation, LockNames names, Reporter reporter) {
            this.instrumentation = instrumentation;
            this.names = names;
            this.reporter = reporter;
        }

        @Override
        public Object apply(Map<String, Object> settings) {
            if (Threads.current().controlled != null) {
                throw new IllegalStateException("snag: an exploration cannot start another");
            }
            return Muted.get(() -> new ExplorationDesk(open(Settings.of(settings))));
        }

        /** Null unless the agent that this class belongs to has been started to explore. */
        public static @Nullable Opener ofThisJvm() {
            return OperatorHooks.explorer instanceof Opener opener ? opener : null;
        }

        public Explorer open(Settings settings) {
            // For the constructor of the common pool.
            Modules.open(
                    instrumentation,
                    Object.class.getModule(),
                    "java.util.concurrent",
                    getClass().getModule());
            return new Explorer(new Judges(new PausedThreads(instrumentation, names), names, reporter), settings);
        }

        public void closeReport() {
            reporter.close();
        }
    }

    private final Explorer explorer;

    private ExplorationDesk(Explorer explorer) {
        this.explorer = explorer;
    }

    public static Function<Map<String, Object>, Object> opener(
            Instrumentation instrumentation, LockNames names, Reporter reporter) {
        return new Opener(instrumentation, names, reporter);
    }

    @Override
    public Map<String, Object> apply(String request, Map<String, Object> arguments) {
        return Muted.get(() -> switch (request) {
            case "search" -> search(programOf(arguments), argument(arguments, "effort"));
            case "retry" -> describe(explorer.retry(argument(arguments, "found"), programOf(arguments)), 1);
            case "explain" ->
                describe(explorer.explain(
                        argument(arguments, "found"), programOf(arguments), argument(arguments, "subject")));
            case "subject" -> Map.of("subject", tokenOf(arguments).subject());
            case "replay" -> describe(explorer.replay(tokenOf(arguments), programOf(arguments)));
            case "operations" ->
                Map.of(
                        "starts", (ToLongFunction<Object>) this::operationStarts,
                        "ends", (LongSupplier) () -> LifeHooks.operation(false),
                        "repeats", (BooleanSupplier) () -> explorer.current().wantsMoreInterference());
            case "finish" -> {
                explorer.finish();
                yield Map.of("schedules", explorer.schedules(), "complete", explorer.isComplete());
            }
            default ->
                throw new IllegalStateException(
                        "snag: the agent is older than snag-api and snag-check. Use one version of all.");
        });
    }

    private long operationStarts(Object call) {
        long time = LifeHooks.operation(true);
        explorer.current().operationStarts(call);
        return time;
    }

    private static Program programOf(Map<String, Object> arguments) {
        return new Program(argument(arguments, "body"), argument(arguments, "verdict"));
    }

    private static Token tokenOf(Map<String, Object> arguments) {
        return Token.parse(argument(arguments, "token"));
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T> T argument(Map<String, Object> arguments, String key) {
        return (T) requireNonNull(arguments.get(key), key);
    }

    private Map<String, Object> search(Program program, int effort) {
        int before = explorer.schedules();
        return describe(explorer.search(program, effort), explorer.schedules() - before);
    }

    private static Map<String, Object> describe(Explorer.@Nullable Found found, int effort) {
        return found == null
                ? Map.of()
                : Map.of(
                        "found", found, "kind", JsonFormat.keyOf(found.failure().kind()), "effort", effort);
    }

    private static Map<String, Object> describe(@Nullable Explanation explanation) {
        Map<String, Object> parts = new HashMap<>();
        if (explanation != null) {
            parts.put("kind", JsonFormat.keyOf(explanation.failure().kind()));
            parts.put("headline", explanation.headline());
            parts.put("story", explanation.story());
            Optional.ofNullable(explanation.token()).ifPresent(token -> parts.put("token", token));
            Optional.ofNullable(explanation.failure().cause()).ifPresent(cause -> parts.put("cause", cause));
        }
        return parts;
    }
}
