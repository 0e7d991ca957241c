package explored;

import static explored.Expectations.expect;
import static explored.Expectations.fails;
import static explored.Expectations.passes;
import static explored.Steps.require;
import static explored.Steps.start;
import static explored.Steps.together;

import dev.snag.api.Exploration;
import dev.snag.api.Snag;
import java.util.Map;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** What the language allows and HotSpot seldom does. */
final class Freedoms {
    static void explore() {
        Snag.Block wrongWaiter = () -> {
            Shared shared = new Shared();
            Thread first = waiterFor(1, shared);
            Thread second = waiterFor(2, shared);
            announce(1, shared);
            first.join();
            announce(2, shared);
            second.join();
        };
        expect("notify wakes any", "asleep", Exploration.random().withoutSpuriousWakeups(), wrongWaiter);
        expect("notify wakes any", "asleep", Exploration.exhaustive(0), wrongWaiter);
        passes("one notify for each like waiter", () -> {
            Shared tickets = new Shared();
            Snag.Block taker = () -> {
                synchronized (tickets) {
                    while (tickets.plain == 0) {
                        tickets.wait();
                    }
                    tickets.plain--;
                }
            };
            together(taker, taker, taker, () -> {
                for (int i = 0; i < 3; i++) {
                    synchronized (tickets) {
                        tickets.plain++;
                        tickets.notify();
                    }
                }
            });
        });
        for (var guard : Map.<String, Guard>of("wait", Freedoms::onMonitor, "await", Freedoms::onCondition, "park", Freedoms::parked)
                .entrySet()) {
            Snag.Block once = () -> guard.getValue().run(false);
            fails(guard.getKey() + " guarded by if", "exception", once);
            expect(guard.getKey() + " never spurious", "passes", Exploration.exhaustive(2).withoutSpuriousWakeups(), once);
            passes(guard.getKey() + " guarded by a loop", () -> guard.getValue().run(true));
        }
    }

    private interface Guard {
        void run(boolean loops) throws Throwable;
    }

    private static void onMonitor(boolean loops) throws Throwable {
        Shared shared = new Shared();
        together(() -> announce(1, shared), () -> {
            synchronized (shared) {
                for (boolean first = true; shared.plain == 0 && (first || loops); first = false) {
                    shared.wait();
                }
                require(shared.plain == 1);
            }
        });
    }

    private static void onCondition(boolean loops) throws Throwable {
        Shared shared = new Shared();
        ReentrantLock lock = new ReentrantLock();
        Condition set = lock.newCondition();
        Snag.Block waiter = () -> {
            lock.lock();
            try {
                for (boolean first = true; shared.plain == 0 && (first || loops); first = false) {
                    set.await();
                }
                require(shared.plain == 1 && lock.isHeldByCurrentThread());
            } finally {
                lock.unlock();
            }
        };
        together(waiter, () -> {
            lock.lock();
            shared.plain = 1;
            set.signal();
            lock.unlock();
        });
    }

    private static void parked(boolean loops) throws Throwable {
        Shared shared = new Shared();
        Thread waiter = start(() -> {
            for (boolean first = true; shared.count == 0 && (first || loops); first = false) {
                LockSupport.park();
            }
            require(shared.count == 1);
        });
        shared.count = 1;
        LockSupport.unpark(waiter);
        waiter.join();
    }

    private static Thread waiterFor(int value, Shared shared) {
        Thread waiter = start(() -> {
            synchronized (shared) {
                while (shared.plain != value) {
                    shared.wait();
                }
            }
        });
        while (waiter.getState() != Thread.State.WAITING) {
            Thread.yield();
        }
        return waiter;
    }

    private static void announce(int value, Shared shared) {
        synchronized (shared) {
            shared.plain = value;
            shared.notify();
        }
    }
}
