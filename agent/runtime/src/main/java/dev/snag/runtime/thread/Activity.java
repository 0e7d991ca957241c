package dev.snag.runtime.thread;

import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.WovenClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a thread waits for and works on, other than locks. Like its held locks, only the thread writes, and the
 * watchdog reads without synchronisation.
 */
public final class Activity {
    private static final Object[] NOTHING = {};

    /** Changes before and after every wait, so that the watchdog can tell a thread that has not moved. */
    public int moves;

    /** Changes with every future or initialiser that it starts on. */
    public int jobs;

    private @Nullable Object awaited;
    private int awaitedAtDepth;

    /** The {@code ThreadPoolExecutor} whose worker it is. */
    public @Nullable Object pool;

    /** The futures that it is computing and the {@link Initialization}s that it is running, outermost first. */
    private @Nullable Object[] work = NOTHING;

    private int depth;

    /** Returns what it awaited before, since a fork-join worker runs other tasks while it waits. */
    public @Nullable Object await(@Nullable Object target) {
        Object outer = awaited;
        awaited = target;
        awaitedAtDepth = depth;
        moves++;
        return outer;
    }

    /** The thread, future or semaphore that it waits for, unless it is running another task meanwhile. */
    public @Nullable Object awaited() {
        return depth == awaitedAtDepth ? awaited : null;
    }

    public boolean isWorking() {
        return depth > 0;
    }

    public boolean isInitializing() {
        for (int i = 0; i < depth; i++) {
            if (work[i] instanceof Initialization) {
                return true;
            }
        }
        return false;
    }

    @Nullable
    public WovenClass innermostInitializer() {
        for (int i = depth - 1; i >= 0; i--) {
            if (work[i] instanceof Initialization initialization) {
                return initialization.owner;
            }
        }
        return null;
    }

    public boolean runs(@Nullable Object product) {
        for (int i = 0; product != null && i < depth; i++) {
            if (work[i] == product) {
                return true;
            }
        }
        return false;
    }

    /** Returns the depth to pass to {@link #finish}. */
    public int start(@Nullable Object product) {
        if (depth == work.length) {
            work = Arrays.copyOf(work, Math.max(4, depth * 2));
        }
        jobs++;
        work[depth] = product;
        return depth++;
    }

    public void finish(int startDepth) {
        while (depth > startDepth) {
            work[--depth] = null;
        }
    }

    /** Finishes {@code product} and whatever was started after it. */
    public void finish(Object product) {
        for (int i = depth - 1; i >= 0; i--) {
            if (work[i] == product) {
                finish(i);
                return;
            }
        }
    }

    public List<Object> work() {
        List<Object> products = new ArrayList<>();
        for (Object product : work) {
            if (product != null) {
                products.add(product);
            }
        }
        return products;
    }
}
