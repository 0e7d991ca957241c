// why: Final fields protect an object that a racing write puts into an element which the reader has already polled.
// expect: data-race subject=FinalFieldsThroughArray$Config[]
import java.util.concurrent.atomic.AtomicInteger;

public class FinalFieldsThroughArray {
    static final AtomicInteger MADE = new AtomicInteger();

    /** Its opaque accesses pace the threads, and order nothing. */
    static final AtomicInteger STEP = new AtomicInteger();

    static class Config {
        final int[] ports = new int[2];

        Config() {
            MADE.incrementAndGet();
            ports[1] = 443;
        }
    }

    public static void main(String[] args) throws Exception {
        Config[] slots = new Config[1];
        Thread writer = new Thread(() -> {
            awaitStep(1);
            slots[0] = new Config();
            STEP.setOpaque(2);
        });
        writer.start();
        Config polled = slots[0];
        STEP.setOpaque(1);
        awaitStep(2);
        System.out.println(polled + " " + slots[0].ports[1]);
        writer.join();
        System.out.println("done");
    }

    static void awaitStep(int step) {
        while (STEP.getOpaque() != step) {
            Thread.yield();
        }
    }
}
