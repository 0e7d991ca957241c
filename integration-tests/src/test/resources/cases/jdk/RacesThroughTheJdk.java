// why: Each of these reaches shared data through the JDK, with nothing to order it.
// expect: data-race subject=java.util.HashMap mentions=EqualKeysOfOwnClass
// expect: data-race subject=java.util.HashMap mentions=PutAgainstValues
// expect: data-race subject=java.util.ArrayDeque mentions=OwnGenericInterface
// expect: data-race subject=java.util.ArrayList mentions=OwnInterfaceByReference
// expect: data-race subject=java.util.ArrayList mentions=SubclassByReference
// expect: data-race subject=java.util.ArrayList mentions=OverrideWithTry
// expect: data-race subject=java.util.HashMap mentions=DefaultingMap
// expect: data-race subject=java.util.ArrayList mentions=WrappedSubListIterated
// expect: data-race subject=java.util.TreeMap mentions=WrappedNavigableView
// expect: data-race subject=java.util.WeakHashMap mentions=WrappedSetFromMap
// expect: data-race subject=java.util.ArrayList mentions=WrappedAndJoined
// expect: data-race subject=java.util.LinkedList mentions=WrappedIntoAnotherSet
// expect: data-race subject=java.util.HashMap mentions=WrapperLockedOnItsView
// expect: data-race subject=*$Tree.root
// expect: data-race subject=*$Tree.size
// expect: data-race subject=*$Box.value
// alone: It must be the first to use these parts of the JDK.
import java.security.Key;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

public class RacesThroughTheJdk {
    public static void main(String[] args) throws Throwable {
        EqualKeysOfOwnClass.run();
        PutAgainstValues.run();
        OwnGenericInterface.run();
        OwnInterfaceByReference.run();
        SubclassByReference.run();
        OverrideWithTry.run();
        DefaultingMap.run();
        WrappedSubListIterated.run();
        WrappedNavigableView.run();
        WrappedSetFromMap.run();
        WrappedAndJoined.run();
        WrappedIntoAnotherSet.run();
        WrapperLockedOnItsView.run();
        NodeWithFinalParent.run();
        InnerOfOuterHolder.run();
        System.out.println("done");
    }

    static class EqualKeysOfOwnClass {
        static void run() throws Throwable {
            Map<Key, Integer> map = old(new HashMap<>(Map.of(new Key(1), 0)));
            inTurn(() -> map.put(new Key(1), 1), () -> map.get(new Key(1)));
        }

        record Key(int id) {}
    }

    static class PutAgainstValues {
        static void run() throws Throwable {
            Map<String, Integer> map = old(new HashMap<>(Map.of("a", 0)));
            inTurn(() -> map.put("a", 1), () -> {
                for (int value : map.values()) {
                    use(value);
                }
            });
        }
    }

    static class OwnGenericInterface {
        static void run() throws Throwable {
            Store<String> store = old(new Stack2());
            inTurn(() -> store.add("a"), () -> store.add("b"));
        }

        interface Store<T> {
            boolean add(T item);
        }

        static class Stack2 extends ArrayDeque<String> implements Store<String> {}
    }

    static class OwnInterfaceByReference {
        static void run() throws Throwable {
            Bag bag = old(new ListBag());
            Runnable clear = bag::clear;
            inTurn(clear::run, () -> bag.size());
        }

        interface Bag extends List<String> {}

        static class ListBag extends ArrayList<String> implements Bag {}
    }

    static class SubclassByReference {
        static void run() throws Throwable {
            Names names = old(new Names());
            inTurn(() -> List.of("a").forEach(names::add), () -> names.size());
        }

        static class Names extends ArrayList<String> {}
    }

    static class OverrideWithTry {
        static void run() throws Throwable {
            List<String> list = old(new ArrayList<>() {
                @Override
                public String remove(int index) {
                    try {
                        return super.remove(index);
                    } catch (IndexOutOfBoundsException absent) {
                        return null;
                    }
                }
            });
            inTurn(() -> list.addAll(List.of("a")), () -> list.contains("a"));
        }
    }

    static class DefaultingMap {
        static void run() throws Throwable {
            Map<String, Integer> map = old(new HashMap<>() {
                @Override
                public Integer get(Object key) {
                    return getOrDefault(key, 0);
                }
            });
            inTurn(() -> map.merge("a", 1, Integer::sum), () -> map.keySet().size());
        }
    }

    static class WrappedSubListIterated {
        static void run() throws Throwable {
            List<String> list = Collections.synchronizedList(old(new ArrayList<>(List.of("a", "b"))));
            List<String> part = list.subList(0, 2);
            inTurn(
                    () -> {
                        for (String each : part) {
                            use(each.length());
                        }
                    },
                    () -> list.add("c"));
        }
    }

    static class WrappedNavigableView {
        static void run() throws Throwable {
            NavigableMap<String, Integer> map =
                    Collections.synchronizedNavigableMap(old(new TreeMap<>(Map.of("a", 1))));
            NavigableSet<String> keys = map.descendingKeySet();
            inTurn(() -> keys.descendingIterator().next(), () -> map.put("b", 1));
        }
    }

    static class WrappedSetFromMap {
        static void run() throws Throwable {
            Set<String> set = Collections.synchronizedSet(Collections.newSetFromMap(old(new WeakHashMap<>())));
            set.add("a");
            inTurn(() -> set.iterator().next(), () -> set.add("b"));
        }
    }

    static class WrappedAndJoined {
        static void run() throws Throwable {
            List<String> list = Collections.synchronizedList(old(new ArrayList<>(List.of("a"))));
            inTurn(() -> String.join(",", list), () -> list.add("b"));
        }
    }

    static class WrappedIntoAnotherSet {
        static void run() throws Throwable {
            List<String> list = Collections.synchronizedList(old(new LinkedList<>(List.of("a"))));
            inTurn(() -> new HashSet<>(list).size(), () -> list.add("b"));
        }
    }

    static class WrapperLockedOnItsView {
        static void run() throws Throwable {
            Map<String, Integer> map = Collections.synchronizedMap(old(new HashMap<>(Map.of("a", 1))));
            Set<String> keys = map.keySet();
            inTurn(
                    () -> {
                        synchronized (keys) {
                            for (String key : keys) {
                                use(key.length());
                            }
                        }
                    },
                    () -> map.put("b", 1));
        }
    }

    static class NodeWithFinalParent {
        static void run() throws Throwable {
            Tree tree = old(new Tree());
            inTurn(
                    () -> {
                        tree.size = 1;
                        tree.root = new Node(tree);
                    },
                    () -> use(tree.root.hashCode() + tree.size));
        }

        static class Tree {
            Node root;
            int size;
        }

        static class Node {
            final Tree tree;

            Node(Tree tree) {
                this.tree = tree;
            }
        }
    }

    static class InnerOfOuterHolder {
        static void run() throws Throwable {
            Outer outer = old(new Outer());
            inTurn(
                    () -> {
                        outer.count = 1;
                        outer.box.value = outer.new Inner();
                    },
                    () -> use(outer.box.value.hashCode() + outer.count));
        }

        static class Box {
            Object value;
        }

        static class Outer {
            final Box box = new Box();
            int count;

            class Inner {
                int count() {
                    return count;
                }
            }
        }
    }

    static void inTurn(Action first, Action second) throws InterruptedException {
        Turn turn = new Turn();
        both(
                () -> {
                    first.run();
                    turn.give();
                },
                () -> {
                    turn.await();
                    second.run();
                });
    }

    /** Lets one thread wait for another in plain mode, which orders nothing. */
    static final class Turn {
        private final AtomicBoolean given = new AtomicBoolean();

        void give() {
            given.setPlain(true);
        }

        void await() {
            while (!given.getPlain()) {
                LockSupport.parkNanos(100_000);
            }
        }
    }

    static void both(Action first, Action second) throws InterruptedException {
        Thread one = start("first", first);
        Thread other = start("second", second);
        one.join();
        other.join();
    }

    static Thread start(String name, Action action) {
        Thread thread = new Thread(
                () -> {
                    try {
                        action.run();
                    } catch (Throwable failure) {
                        failure.printStackTrace();
                        System.exit(1);
                    }
                },
                name);
        thread.start();
        return thread;
    }

    interface Action {
        void run() throws Throwable;
    }

    /** Synchronises with nobody, and so ends the time in which new objects go unchecked. */
    static int use(int value) {
        new AtomicInteger().set(value);
        return value;
    }

    /** Makes it no longer a new object, which would go unchecked. */
    static <T> T old(T object) {
        new AtomicInteger().set(0);
        return object;
    }
}
