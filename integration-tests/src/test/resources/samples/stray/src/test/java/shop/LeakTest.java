package shop;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The race happens during the second test, which nothing connects to it. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class LeakTest {
    private static final AtomicBoolean GO = new AtomicBoolean();
    private static final AtomicBoolean DONE = new AtomicBoolean();

    @Test
    void a_leavesThreadBehind() {
        Twice.NEW_THREADS.execute(() -> {
            while (!GO.getOpaque()) {
                Thread.yield();
            }
            Twice.run(new Counter()::increment);
            DONE.setOpaque(true);
        });
    }

    @Test
    void b_isInnocent() {
        GO.setOpaque(true);
        while (!DONE.getOpaque()) {
            Thread.yield();
        }
    }
}
