// why: Two threads use different keys that a map already has. The keys are alike in the fields that can be read, or in their ends and hash codes.
// expect: none
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

public class KeysThatOnlyLookEqual {
    static class Entity {
        Long id;

        @Override
        public boolean equals(Object other) {
            return this == other || (id != null && other instanceof Entity entity && id.equals(entity.id));
        }

        @Override
        public int hashCode() {
            return 1;
        }
    }

    record Wrapper(Object inside) {}

    record Token(int kind) {
        @Override
        public boolean equals(Object other) {
            return this == other;
        }
    }

    public static void main(String[] args) throws Exception {
        differ(new HashMap<>(), String.class.getMethod("length"), String.class.getMethod("trim"));
        differ(new HashMap<>(), new Entity(), new Entity());
        differ(new HashMap<>(), new Token(1), new Token(1));
        differ(new HashMap<>(), new Wrapper(new Entity()), new Wrapper(new Entity()));
        differ(new HashMap<>(), List.of(new Entity()), List.of(new Entity()));
        differ(new HashMap<>(), "Aa" + "x".repeat(100), "BB" + "x".repeat(100));

        InvocationHandler byIdentity =
                (proxy, method, arguments) -> method.getName().equals("equals") ? (Object) (proxy == arguments[0]) : 1;
        Class<?>[] types = {Runnable.class};
        differ(new HashMap<>(), Proxy.newProxyInstance(null, types, byIdentity), Proxy.newProxyInstance(null, types, byIdentity));

        String one = new String("same");
        String other = new String("same");
        differ(new IdentityHashMap<>(), one, other);
        differ(new TreeMap<>(Comparator.comparing((Object key) -> key == one)), one, other);

        Entity held = new Entity();
        Map<Object, Integer> map = new HashMap<>(Map.of(held, 0));
        inTurn(() -> map.put(held, 1), () -> map.get(new Entity()));
        System.out.println("done");
    }

    static void differ(Map<Object, Integer> map, Object one, Object other) throws InterruptedException {
        map.put(one, 0);
        map.put(other, 0);
        inTurn(() -> map.put(one, 1), () -> map.put(other, 1));
    }

    /** Runs one after the other with no edge between them, since a thread's being parked orders nothing. */
    static void inTurn(Action first, Action second) throws InterruptedException {
        CountDownLatch over = new CountDownLatch(1);
        Thread one = new Thread(() -> {
            attempt(first);
            attempt(() -> over.await(1, TimeUnit.DAYS));
        }, "first");
        Thread other = new Thread(() -> {
            while (one.getState() != Thread.State.TIMED_WAITING) {
                Thread.yield();
            }
            attempt(second);
        }, "second");
        one.start();
        other.start();
        other.join();
        over.countDown();
        one.join();
    }

    static void attempt(Action action) {
        try {
            action.run();
        } catch (Throwable failure) {
            failure.printStackTrace();
            System.exit(1);
        }
    }

    interface Action {
        void run() throws Exception;
    }
}
