package dev.snag.runtime.party;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The objects to which one thread has lately done one kind of thing. When it is full, the least recent one goes. */
public final class RecentActions {
    public static final int CAPACITY = 16;

    private static final Action[] NONE = {};

    /** The latest time that the thread did it to one object. */
    public static final class Action extends WeakReference<Object> {
        /** By the clock of {@link PartyLog}. */
        public long time;

        /** Orders the actions of one list exactly. */
        public long number;

        /** For a hand-over, the thread's {@code Activity.moves}, which tell what it held. */
        public int moves;

        /** Where the object was made. */
        public int site;

        /** The task that an executor was given. */
        public @Nullable WeakReference<Object> task;

        Action(Object target) {
            super(target);
        }
    }

    private Action[] actions = NONE;
    private @Nullable Action latest;
    private long count;
    private long forgottenUntil = -1;

    Action note(Object target, long time) {
        Action action = latest;
        if (action == null || action.get() != target) {
            action = findOrAdd(target);
            action.number = ++count;
            latest = action;
        }
        action.time = time;
        return action;
    }

    /** For an object that cannot be in the list yet. A list takes either this or {@link #note}. */
    Action add(Object target, long time) {
        Action action = new Action(target);
        action.time = time;
        put((int) (count++ % CAPACITY), action);
        return action;
    }

    public @Nullable Object latest() {
        Action action = latest;
        return action == null ? null : action.get();
    }

    public List<Action> all() {
        List<Action> all = new ArrayList<>();
        for (Action action : actions) {
            if (action != null) {
                all.add(action);
            }
        }
        return all;
    }

    /** Whether an action from that time or later was dropped for room. */
    public boolean hasForgottenSince(long time) {
        return forgottenUntil >= time;
    }

    private Action findOrAdd(Object target) {
        int oldest = 0;
        for (int i = 0; i < actions.length; i++) {
            if (actions[i].get() == target) {
                return actions[i];
            }
            oldest = actions[i].number < actions[oldest].number ? i : oldest;
        }
        Action action = new Action(target);
        put(actions.length < CAPACITY ? actions.length : oldest, action);
        return action;
    }

    private void put(int index, Action action) {
        if (index >= actions.length) {
            Action[] grown = Arrays.copyOf(actions, actions.length + 1);
            grown[actions.length] = action;
            actions = grown;
        } else {
            forgottenUntil = Math.max(forgottenUntil, actions[index].time);
            actions[index] = action;
        }
    }
}
