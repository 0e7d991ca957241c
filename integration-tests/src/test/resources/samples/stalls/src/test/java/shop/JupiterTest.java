package shop;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;

@TestMethodOrder(MethodOrderer.MethodName.class)
class JupiterTest {
    @Test
    void a_stalls() throws InterruptedException {
        Orders.awaitPrice();
    }

    @Test
    void b_runsAfterwards() {}

    @Test
    void c_waitsForAMessageThatNobodySends() throws InterruptedException {
        new SynchronousQueue<String>().take();
    }

    @Test
    @Timeout(3)
    void d_timesOut() throws InterruptedException {
        new CountDownLatch(1).await(10, TimeUnit.MINUTES);
    }

    @Test
    void e_waitsLongForATimer() throws InterruptedException {
        ScheduledExecutorService timer = Executors.newScheduledThreadPool(1);
        CountDownLatch rung = new CountDownLatch(1);
        timer.schedule(rung::countDown, 3, TimeUnit.SECONDS);
        rung.await();
        timer.shutdown();
    }

    @Test
    void f_leavesAClockBehind() {
        Executors.newScheduledThreadPool(1, task -> {
                    Thread thread = new Thread(task);
                    thread.setDaemon(true);
                    return thread;
                })
                .scheduleAtFixedRate(() -> {}, 0, 50, TimeUnit.MILLISECONDS);
    }

    @Test
    void g_waitsForASignalThatNobodyGives() throws InterruptedException {
        synchronized (this) {
            wait();
        }
    }
}
