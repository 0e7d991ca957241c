// why: A timer is due, although its thread has the name of one of the JVM's.
// expect: none

import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CountDownLatch;

public class TimerNamedLikeTheJvms {
    public static void main(String[] args) throws Exception {
        CountDownLatch rung = new CountDownLatch(1);
        new Timer("Signal Dispatcher", true).schedule(new TimerTask() {
            @Override
            public void run() {
                rung.countDown();
            }
        }, 4_000);
        rung.await();
        System.out.println("done");
    }
}
