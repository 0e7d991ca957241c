package dev.snag.runtime.explore;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.WovenClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Class initialisation in one execution (JLS 12.4.2), so that a thread waits in the scheduler where it would in the JVM.
 *
 * <p>A thread claims a class before it waits for the superclass, and others then wait for it in turn. That is modelled only
 * where it is known by which class the superclass's initialiser was reached, since its thread may have the claim already.
 *
 * <p>A thread that reached a paused initialiser's class by reflection would block for real. So an initialiser is preempted
 * only before it uses a class that an earlier run has shown to need it in turn.
 */
public final class Initializers {
    /** The keys of the classes at both ends of each cycle of initialisers. */
    public final Set<Integer> cycles = new HashSet<>();

    /** One that could have gone on has been paused. */
    public volatile boolean anyPreempted;

    private final List<ScheduledThread> threads;
    private volatile int paused;

    /** The class whose use has begun each initialiser. */
    private final IdentityHashMap<Initialization, Class<?>> entrances = new IdentityHashMap<>();

    private final IdentityHashMap<Class<?>, Initialization> standIns = new IdentityHashMap<>();

    Initializers(List<ScheduledThread> threads) {
        this.threads = threads;
    }

    /** Whether a thread stands inside a static initialiser, so that others may have to wait for its class. */
    public boolean isAnyPaused() {
        return paused > 0;
    }

    /** Only the thread with the baton may call it. */
    @SuppressWarnings("NonAtomicVolatileUpdate")
    void countPaused(int change) {
        paused += change;
    }

    /** Before an instruction that needs a class which is not initialised. */
    public void use(Class<?> type, ScheduledThread user, StepSite site) {
        if (user.execution.rules.has(Trait.FRESH_CLASSES) && !user.runs(of(type))) {
            offerSwitch(type, user, site);
        } else if (user.execution.rules.has(Trait.FRESH_CLASSES)) {
            noteCycleBackTo(of(type), user);
        }
        boolean waited = isAnyPaused();
        while (waited) {
            waited = awaitOne(type, user);
        }
        for (Class<?> each = type; isPending(each) && !user.runs(of(each)); each = each.getSuperclass()) {
            entrances.put(of(each), type);
        }
    }

    private void offerSwitch(Class<?> type, ScheduledThread user, StepSite site) {
        boolean runsCode = false;
        for (Class<?> each = type; isPending(each); each = each.getSuperclass()) {
            if (user.runs(of(each))) {
                noteCycle(each.getName(), type.getName());
            }
            runsCode |= !of(each).isFinished() && !standIns.containsKey(each);
        }
        boolean inCycle = user.execution.rules.racy().contains(keyOf(type.getName()));
        if (!user.thread.activity.isInitializing()) {
            // Another thread may begin the initialiser first, which may then need a lock that this one holds.
            if (inCycle || (runsCode && user.thread.locks.size() > 0)) {
                user.step(site, 0);
            }
        } else if (inCycle && ScheduledCode.holdsOnlyKnownLocks(user.thread)) {
            anyPreempted = true;
            user.pause(Need.NOTHING, site);
        }
    }

    private void noteCycleBackTo(Initialization outer, ScheduledThread user) {
        List<Object> work = user.thread.activity.work();
        for (Object inner : work.subList(work.indexOf(outer) + 1, work.size())) {
            if (inner instanceof Initialization next) {
                noteCycle(outer.className, next.className);
                return;
            }
        }
    }

    /** No other thread can name an anonymous class, such as the body of an enum constant. */
    private void noteCycle(String outer, String className) {
        int nested = className.lastIndexOf('$') + 1;
        if (nested == 0 || nested == className.length() || !Character.isDigit(className.charAt(nested))) {
            cycles.add(keyOf(outer));
            cycles.add(keyOf(className));
        }
    }

    /** Returns whether it had to wait. */
    private boolean awaitOne(Class<?> type, ScheduledThread user) {
        List<Class<?>> below = new ArrayList<>();
        for (Class<?> each = type; isPending(each) && !user.runs(of(each)); each = each.getSuperclass()) {
            ScheduledThread holder = holderOf(of(each));
            if (holder != null) {
                await(of(each), holder, below, user);
                return true;
            }
            below.add(each);
        }
        return false;
    }

    private void await(Initialization held, ScheduledThread holder, List<Class<?>> subclasses, ScheduledThread user) {
        Class<?> entrance = entrances.get(held);
        List<Initialization> claims = new ArrayList<>();
        for (Class<?> subclass : subclasses) {
            if (entrance != null && !subclass.isAssignableFrom(entrance)) {
                claims.add(of(subclass));
                user.thread.activity.start(of(subclass));
            }
        }
        Object outer = user.thread.activity.await(held);
        try {
            user.awaitInitialization(held, holder);
        } finally {
            user.thread.activity.await(outer);
            if (!claims.isEmpty()) {
                user.thread.activity.finish(claims.get(0));
            }
        }
    }

    private @Nullable ScheduledThread holderOf(Initialization initialization) {
        for (ScheduledThread scheduled : threads) {
            if (scheduled.runs(initialization)) {
                return scheduled;
            }
        }
        return null;
    }

    /** A class with no initialiser can be claimed too. */
    private Initialization of(Class<?> type) {
        WovenClass woven = WovenClass.of(type);
        Initialization known =
                woven != null && woven.initialization != null ? woven.initialization : standIns.get(type);
        if (known == null) {
            known = new Initialization(type.getName());
            standIns.put(type, known);
        }
        return known;
    }

    public static boolean isPending(@Nullable Class<?> type) {
        return type != null && !Vm.isJdk(type) && !ReusedClass.isInitialized(type);
    }

    private static int keyOf(String className) {
        return StepSite.keyOf(className.concat(".<clinit>"));
    }
}
