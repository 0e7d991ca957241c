// why: A cycle through 2,000 platform threads is one deadlock, whatever its length.
// expect: deadlock threads=ring-0,ring-1,ring-1000,ring-1999
// allow: lock-order
// hangs: yes
// limit: more threads than clock slots

import java.util.concurrent.Phaser;
import java.util.stream.Stream;

public class RingOfTwoThousand {
    static final int SIZE = 2_000;
    static final Phaser ALL_HOLDING = new Phaser(SIZE);

    static void nest(Object mine, Object next) {
        synchronized (mine) {
            ALL_HOLDING.arriveAndAwaitAdvance();
            synchronized (next) {
                throw new AssertionError("the ring is broken");
            }
        }
    }

    public static void main(String[] args) {
        Object[] locks = Stream.generate(Object::new).limit(SIZE).toArray();
        for (int i = 0; i < SIZE; i++) {
            Object mine = locks[i];
            Object next = locks[(i + 1) % SIZE];
            new Thread(() -> nest(mine, next), "ring-" + i).start();
        }
    }
}
