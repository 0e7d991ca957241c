package dev.snag.runtime.thread;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The watched threads that have started and not ended.
 *
 * <p>The watchdog puts idle virtual threads on a <em>shelf</em>, and looks at them no more until they are next mounted.
 * It sets {@code shelved} and then reads the thread's state, while a thread that is woken has its state changed and then
 * reads {@code shelved}. Both are volatile, so one of the two sees the other.
 */
public final class LiveThreads {
    private static final long SHELVED = Vm.offsetOf(ThreadState.class, "shelved");
    private static final long STIRRED = Vm.offsetOf(LiveThreads.class, "stirred");

    private static final LiveThreads ACTIVE = new LiveThreads();
    private static final LiveThreads SHELF = new LiveThreads();

    private static volatile int count;
    private static volatile int startsAndEnds;

    private @Nullable ThreadState first;

    /** A stack of the shelved threads that have been woken. A carrier must not wait for a monitor, so it takes no lock. */
    private volatile @Nullable ThreadState stirred;

    private LiveThreads() {}

    public static synchronized List<ThreadState> all() {
        return SHELF.addTo(active());
    }

    /** Those that are not on the shelf. */
    public static synchronized List<ThreadState> active() {
        return ACTIVE.addTo(new ArrayList<>());
    }

    public static int count() {
        return count;
    }

    /** Changes whenever a thread starts or ends. */
    public static int startsAndEnds() {
        return startsAndEnds;
    }

    /** Whether a thread has left a monitor without its hook, and has yet to find out what that release would have ordered. */
    public static synchronized boolean anyHasUnwoundMonitors() {
        for (ThreadState each = ACTIVE.first; each != null; each = each.next) {
            if (each.unwoundMonitors > 0) {
                return true;
            }
        }
        for (ThreadState each = SHELF.stirred; each != null; each = each.nextStirred) {
            if (each.unwoundMonitors > 0) {
                return true;
            }
        }
        return false;
    }

    /** The caller must then check that the thread still waits, and {@link #stir} it if not. */
    public static synchronized void shelve(ThreadState thread) {
        if (thread.list == ACTIVE) {
            ACTIVE.unlink(thread);
            SHELF.link(thread);
        }
        thread.shelved = true;
    }

    /** A thread is about to run. Lock-free. */
    public static void stir(ThreadState thread) {
        if (thread.shelved && UNSAFE.compareAndSetBoolean(thread, SHELVED, true, false)) {
            do {
                thread.nextStirred = SHELF.stirred;
            } while (!UNSAFE.compareAndSetReference(SHELF, STIRRED, thread.nextStirred, thread));
        }
    }

    /** Takes the threads that have stirred off the shelf, and returns them. Some may have ended since. */
    public static synchronized List<ThreadState> takeStirred() {
        List<ThreadState> taken = new ArrayList<>();
        ThreadState each = (ThreadState) UNSAFE.getAndSetReference(SHELF, STIRRED, null);
        while (each != null) {
            if (each.list == SHELF) {
                SHELF.unlink(each);
                ACTIVE.link(each);
            }
            taken.add(each);
            ThreadState next = each.nextStirred;
            each.nextStirred = null;
            each = next;
        }
        return taken;
    }

    static synchronized void add(ThreadState thread) {
        ACTIVE.link(thread);
        count = count + 1;
        startsAndEnds = startsAndEnds + 1;
    }

    static synchronized void remove(ThreadState thread) {
        if (thread.list != null) {
            thread.list.unlink(thread);
            count = count - 1;
            startsAndEnds = startsAndEnds + 1;
        }
    }

    private List<ThreadState> addTo(List<ThreadState> threads) {
        for (ThreadState each = first; each != null; each = each.next) {
            threads.add(each);
        }
        return threads;
    }

    private void link(ThreadState thread) {
        thread.list = this;
        thread.next = first;
        if (first != null) {
            first.previous = thread;
        }
        first = thread;
    }

    private void unlink(ThreadState thread) {
        if (thread.previous != null) {
            thread.previous.next = thread.next;
        } else {
            first = thread.next;
        }
        if (thread.next != null) {
            thread.next.previous = thread.previous;
        }
        thread.list = null;
        thread.previous = null;
        thread.next = null;
    }
}
