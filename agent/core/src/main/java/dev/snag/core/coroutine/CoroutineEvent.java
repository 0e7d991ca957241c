package dev.snag.core.coroutine;

import org.jspecify.annotations.Nullable;

/** What the hooks in Kotlin's libraries tell, and the methods at whose start they do. Names differ between versions. */
@SuppressWarnings("EnumOrdinal") // Woven code can only pass a number.
public enum CoroutineEvent {
    /** A continuation goes on, with a result. */
    RESUME(true),
    /** A job is given its code, and may run the first step at once. */
    LAUNCH(true),
    /** A job that was launched lazily is started. */
    START(false),
    /** A job's own code has ended. Its children may go on. */
    FINISH(false),
    /** A job has ended with all its children. */
    COMPLETE(false),
    /** A coroutine joins or awaits a job. */
    JOIN(true),
    /** The same for a clause of {@code select}, or for all the jobs of {@code awaitAll}. */
    WATCH(false),
    /** A thread waits in {@code runBlocking}. */
    BLOCK(true),
    LOCK(true),
    TRY_LOCK(true),
    /** A clause of {@code select} may take a Mutex. */
    SELECT_LOCK(false),
    UNLOCK(false),
    /** The method of the latest event that has an end has returned, or thrown. */
    RETURNED(false),
    THREW(false);

    private static final CoroutineEvent[] ALL = values();

    private final boolean hasEnd;

    CoroutineEvent(boolean hasEnd) {
        this.hasEnd = hasEnd;
    }

    /** Null if the instance method tells nothing. */
    public static @Nullable CoroutineEvent at(String owner, String method, String descriptor) {
        return switch (owner) {
            case "kotlin/coroutines/jvm/internal/BaseContinuationImpl" -> method.equals("resumeWith") ? RESUME : null;
            case "kotlinx/coroutines/AbstractCoroutine" ->
                switch (method) {
                    case "start" -> descriptor.endsWith(")V") ? LAUNCH : null;
                    case "resumeWith" -> FINISH;
                    case "onCompletionInternal" -> COMPLETE;
                    default -> null;
                };
            case "kotlinx/coroutines/JobSupport" ->
                switch (method) {
                    case "join", "awaitInternal", "awaitInternal$kotlinx_coroutines_core" -> JOIN;
                    case "getOnJoin", "getOnAwaitInternal", "registerSelectClause1Internal$kotlinx_coroutines_core" ->
                        WATCH;
                    default -> null;
                };
            case "kotlinx/coroutines/LazyStandaloneCoroutine",
                    "kotlinx/coroutines/LazyDeferredCoroutine",
                    "kotlinx/coroutines/channels/LazyActorCoroutine" -> method.equals("onStart") ? START : null;
            case "kotlinx/coroutines/AwaitAll" -> method.equals("<init>") ? WATCH : null;
            case "kotlinx/coroutines/BlockingCoroutine" -> method.equals("joinBlocking") ? BLOCK : null;
            case "kotlinx/coroutines/sync/MutexImpl" ->
                switch (method) {
                    case "lock" -> LOCK;
                    case "tryLock" -> TRY_LOCK;
                    case "getOnLock" -> SELECT_LOCK;
                    case "unlock" -> UNLOCK;
                    default -> null;
                };
            default -> null;
        };
    }

    /** Whether {@link #RETURNED} or {@link #THREW} follows. */
    public boolean hasEnd() {
        return hasEnd;
    }

    public int number() {
        return ordinal();
    }

    /** The application's own sites pass a negative number in place of an event's. */
    public static int numberOfSite(int site) {
        return ~site;
    }

    static CoroutineEvent numbered(int number) {
        return ALL[number];
    }
}
