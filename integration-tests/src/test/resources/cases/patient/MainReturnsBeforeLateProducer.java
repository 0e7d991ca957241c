// why: Main has returned, and a consumer waits on a monitor that only main has signalled so far. A producer comes late.
// expect: none

import java.util.ArrayList;
import java.util.List;

public class MainReturnsBeforeLateProducer {
    static final List<String> MAIL = new ArrayList<>();

    static void post(String letter) {
        synchronized (MAIL) {
            MAIL.add(letter);
            MAIL.notifyAll();
        }
    }

    public static void main(String[] args) throws Exception {
        new Thread(() -> {
            synchronized (MAIL) {
                try {
                    while (MAIL.size() < 2) {
                        MAIL.wait();
                    }
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
            }
        }, "consumer").start();
        new Thread(() -> {
            nap(4_000);
            post("late");
        }, "producer").start();
        post("early");
        System.out.println("done");
    }

    static void nap(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
