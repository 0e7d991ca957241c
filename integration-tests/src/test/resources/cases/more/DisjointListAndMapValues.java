// why: Replacing different elements or values changes no structure, and a locking subclass guards its own calls.
// expect: none
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

public class DisjointListAndMapValues {
    static class Guarded extends HashMap<String, Integer> {
        @Override
        public synchronized Integer put(String key, Integer value) {
            return super.put(key, value);
        }
    }

    public static void main(String[] args) throws Exception {
        List<Integer> cells = new ArrayList<>(List.of(4, 3, 2, 1));
        both(() -> cells.set(0, cells.get(0) + cells.size()), () -> cells.set(1, cells.get(1) + 1));
        both(() -> cells.subList(0, 2).forEach(Integer::intValue), () -> cells.subList(2, 4).set(0, 7));
        Map<String, Integer> ages = new HashMap<>(Map.of("ann", 30, "bo", 40));
        Iterator<Map.Entry<String, Integer>> entries = ages.entrySet().iterator();
        Map.Entry<String, Integer> one = entries.next();
        Map.Entry<String, Integer> other = entries.next();
        both(() -> one.setValue(one.getValue() + 1), () -> other.setValue(other.getValue() + 1));
        Map<String, Integer> guarded = new Guarded();
        both(() -> guarded.put("a", 1), () -> guarded.put("b", 2));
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
