// why: On a lock built from a monitor, readers share, and a reader that asks to write waits for itself.
// hangs: yes
// expect: deadlock threads=upgrader mentions=reading

import dev.snag.api.Acquires;
import dev.snag.api.Releases;
import java.util.concurrent.CountDownLatch;

public class HomeMadeReadWriteLock {
    static final class Gate {
        private int readers;

        @Acquires(shared = true)
        synchronized void enter() {
            readers++;
        }

        @Releases(shared = true)
        synchronized void leave() {
            readers--;
            notifyAll();
        }

        @Acquires(reentrant = false)
        synchronized long close() throws InterruptedException {
            while (readers > 0) {
                wait();
            }
            return 1;
        }
    }

    public static void main(String[] args) throws Exception {
        Thread.currentThread().setName("upgrader");
        Gate gate = new Gate();
        gate.enter();
        CountDownLatch shared = new CountDownLatch(1);
        new Thread(() -> {
            gate.enter();
            gate.leave();
            shared.countDown();
        }).start();
        shared.await();
        gate.close();
    }
}
