package dev.snag.runtime.scope;

import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakIdentityTable;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a hunt learns from the project's own code. No other run has these hooks. */
public final class HuntHooks {
    public static final Object SEVERAL = new Object();

    /** By the number of a class: the thread that has run its code in the present test, or {@link #SEVERAL}. A lost update is no harm. */
    public static @Nullable Object[] visitors = {};

    private static final int MAX_LISTED = 1 << 16;

    /** The objects that tests have made with {@code new}. */
    private static final WeakIdentityTable<Boolean> MADE = new WeakIdentityTable<>();

    /** The latest of them, in a ring. */
    private static final List<WeakReference<Object>> LISTED = new ArrayList<>();

    private static int count;

    private HuntHooks() {}

    public static void visiting(ThreadState thread, int type) {
        Object visitor = visitors[type];
        if (visitor != thread && visitor != SEVERAL) {
            visitors[type] = visitor == null ? thread : SEVERAL;
        }
    }

    public static void made(Object object) {
        MADE.putIfAbsent(object, true);
        synchronized (LISTED) {
            if (LISTED.size() < MAX_LISTED) {
                LISTED.add(new WeakReference<>(object));
            } else {
                LISTED.set(count++ & (MAX_LISTED - 1), new WeakReference<>(object));
            }
        }
    }

    public static boolean isMadeByTests(Object object) {
        return MADE.get(object) != null;
    }

    /** The latest that are still alive. Call it muted. */
    public static List<@Nullable Object> madeByTests() {
        List<@Nullable Object> alive = new ArrayList<>();
        synchronized (LISTED) {
            for (WeakReference<Object> each : LISTED) {
                alive.add(each.get());
            }
        }
        return alive;
    }
}
