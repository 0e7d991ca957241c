// why: Each worker keeps its own shard while it works in short steps under an inner lock, and keeps trying its neighbour.
// expect: none

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

public class ShardWorkersPeekWithTimeOut {
    static void work(Lock own, Lock neighbour) {
        Lock step = new ReentrantLock();
        own.lock();
        try {
            for (long end = System.nanoTime() + 7_000_000_000L; System.nanoTime() < end; ) {
                step.lock();
                if (neighbour.tryLock(20, TimeUnit.MILLISECONDS)) {
                    neighbour.unlock();
                }
                step.unlock();
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        } finally {
            own.unlock();
        }
    }

    public static void main(String[] args) throws Exception {
        Lock north = new ReentrantLock();
        Lock south = new ReentrantLock();
        Thread other = new Thread(() -> work(north, south));
        other.start();
        work(south, north);
        other.join();
        System.out.println("done");
    }
}
