package shop;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.runners.MethodSorters;

/** The race happens during the second test, which nothing connects to it. */
@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class LeakTest {
    private static final AtomicBoolean GO = new AtomicBoolean();
    private static final AtomicBoolean DONE = new AtomicBoolean();

    @Test
    public void a_leavesThreadBehind() {
        Twice.NEW_THREADS.execute(() -> {
            while (!GO.getOpaque()) {
                Thread.yield();
            }
            Twice.run(new Counter()::increment);
            DONE.setOpaque(true);
        });
    }

    @Test
    public void b_isInnocent() {
        GO.setOpaque(true);
        while (!DONE.getOpaque()) {
            Thread.yield();
        }
    }
}
