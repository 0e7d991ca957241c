package dev.snag.runtime.sync;

import dev.snag.runtime.Mode;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.ThreadState;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** The edge from the end of a static initialiser to every later use of its class (JLS 12.4.2). */
public final class Initialization {
    /** Each thread has a bit for the first so many classes. For the rest, every use looks at the clock. */
    private static final int MAX_BITS = 1 << 15;

    private static int count;

    public final String className;

    @Stable
    private final int bit = nextBit();

    private final SyncClock clock = new SyncClock();
    private volatile boolean finished;

    public Initialization(String className) {
        this.className = className;
    }

    /** That of the class or, if it has none, of its nearest superclass that has one. */
    public static @Nullable Initialization nearest(Class<?> type) {
        for (Class<?> each = type; each != null && !Vm.isJdk(each); each = each.getSuperclass()) {
            WovenClass woven = WovenClass.of(each);
            if (woven != null && woven.initialization != null) {
                return woven.initialization;
            }
        }
        return null;
    }

    public void finish(ThreadState thread) {
        if (Mode.races) {
            thread.release(clock);
        }
        finished = true;
    }

    public boolean isFinished() {
        return finished;
    }

    @ForceInline
    public void used(ThreadState thread) {
        long[] used = thread.usedClasses;
        if (bit >>> 6 >= used.length || (used[bit >>> 6] & (1L << bit)) == 0) {
            firstUse(thread);
        }
    }

    @DontInline
    private void firstUse(ThreadState thread) {
        if (finished && !thread.muted) {
            clock.acquire(thread);
            if (bit == MAX_BITS) {
                return;
            }
            if (bit >>> 6 >= thread.usedClasses.length) {
                try {
                    thread.usedClasses = Arrays.copyOf(thread.usedClasses, (bit >>> 6) + 1);
                } catch (OutOfMemoryError noRoomForTheBit) {
                    return;
                }
            }
            thread.usedClasses[bit >>> 6] |= 1L << bit;
        }
    }

    private static synchronized int nextBit() {
        return count < MAX_BITS ? ++count : MAX_BITS;
    }
}
