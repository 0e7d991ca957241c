// why: Hooks copy a call's arguments and an array's new element. No copy may keep an object alive that the program let go.
// expect: none

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;

public class ArgumentsStayCollectable {
    public static void main(String[] args) {
        asKey();
        asElement();
        inBulk();
        System.out.println("done");
    }

    static void asKey() {
        Map<Object, Object> map = new WeakHashMap<>();
        Object key = new Object();
        WeakReference<Object> watched = new WeakReference<>(key);
        map.put(key, "value");
        key = null;
        System.gc();
        requireCleared(watched);
    }

    static void asElement() {
        Object[][] holder = {new Object[1]};
        WeakReference<Object> watched = watch(holder[0]);
        Object[] other = new Object[1];
        other[0] = holder[0][0];
        holder = null;
        other = null;
        System.gc();
        requireCleared(watched);
    }

    static void inBulk() {
        Object[] source = new Object[1];
        WeakReference<Object> watched = watch(source);
        System.arraycopy(source, 0, new Object[1], 0, 1);
        source = null;
        System.gc();
        requireCleared(watched);
    }

    static WeakReference<Object> watch(Object[] holder) {
        holder[0] = new Object();
        return new WeakReference<>(holder[0]);
    }

    static void requireCleared(WeakReference<Object> watched) {
        if (!watched.refersTo(null)) {
            throw new AssertionError("it is still reachable");
        }
    }
}
