// why: A concurrent map publishes its keys to equals and compareTo, in tree bins too, and its values to bulk operations.
// expect: none
// jvm: -Djava.util.concurrent.ForkJoinPool.common.parallelism=2
import java.util.concurrent.ConcurrentHashMap;

public class CollidingMapKeys {
    static class Key implements Comparable<Key> {
        volatile boolean made;
        int number;

        static Key of(int number) {
            Key key = new Key();
            key.made = true;
            key.number = number;
            return key;
        }

        @Override
        public int hashCode() {
            return number % 3;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && key.number == number;
        }

        @Override
        public int compareTo(Key other) {
            return Integer.compare(number, other.number);
        }
    }

    public static void main(String[] args) throws Exception {
        ConcurrentHashMap<Key, Key> map = new ConcurrentHashMap<>();
        both(() -> {
            for (int i = 0; i < 2000; i++) {
                map.put(Key.of(i), Key.of(i));
            }
        }, () -> {
            for (int i = 0; i < 2000; i++) {
                map.get(Key.of(i));
                map.merge(Key.of(i / 2), Key.of(i), (old, fresh) -> Key.of(old.number + fresh.number));
                if (i % 100 == 0) {
                    map.reduceValuesToInt(1, value -> value.number, 0, Integer::sum);
                    map.keySet().stream().mapToInt(key -> key.number).sum();
                }
            }
        });
        System.out.println("done");
    }

    static void both(Action first, Action second) throws InterruptedException {
        Thread one = start("first", first);
        Thread other = start("second", second);
        one.join();
        other.join();
    }

    static Thread start(String name, Action action) {
        Thread thread = new Thread(() -> {
            try {
                action.run();
            } catch (Throwable failure) {
                failure.printStackTrace();
                System.exit(1);
            }
        }, name);
        thread.start();
        return thread;
    }

    interface Action {
        void run() throws Exception;
    }
}
