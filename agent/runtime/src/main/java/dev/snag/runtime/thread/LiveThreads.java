package dev.snag.runtime.thread;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The watched threads that have started and not ended. */
public final class LiveThreads {
    private static @Nullable ThreadState first;
    private static volatile int count;

    private LiveThreads() {}

    public static synchronized List<ThreadState> all() {
        List<ThreadState> all = new ArrayList<>();
        for (ThreadState each = first; each != null; each = each.next) {
            all.add(each);
        }
        return all;
    }

    public static int count() {
        return count;
    }

    /** Whether a thread has left a monitor without its hook, and has yet to find out what that release would have ordered. */
    public static synchronized boolean anyHasUnwoundMonitors() {
        for (ThreadState each = first; each != null; each = each.next) {
            if (each.unwoundMonitors > 0) {
                return true;
            }
        }
        return false;
    }

    static synchronized void add(ThreadState thread) {
        thread.next = first;
        if (first != null) {
            first.previous = thread;
        }
        first = thread;
        count = count + 1;
    }

    static synchronized void remove(ThreadState thread) {
        count = count - (thread.previous != null || first == thread ? 1 : 0);
        if (thread.previous != null) {
            thread.previous.next = thread.next;
        } else if (first == thread) {
            first = thread.next;
        }
        if (thread.next != null) {
            thread.next.previous = thread.previous;
        }
        thread.previous = null;
        thread.next = null;
    }
}
