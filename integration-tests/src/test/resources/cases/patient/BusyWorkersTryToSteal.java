// why: Each worker holds its own shard for a long job, and between items tries whether the neighbour's is free. Both make progress
// why: all the time, so this is no livelock.
// expect: none
import java.util.concurrent.locks.ReentrantLock;

public class BusyWorkersTryToSteal {
    public static void main(String[] args) throws Exception {
        ReentrantLock east = new ReentrantLock(), west = new ReentrantLock();
        Thread other = new Thread(() -> work(east, west), "east");
        other.start();
        work(west, east);
        other.join();
        System.out.println("done");
    }

    static void work(ReentrantLock own, ReentrantLock neighbour) {
        own.lock();
        try {
            for (int item = 0; item < 70; item++) {
                nap(100);
                if (neighbour.tryLock()) neighbour.unlock();
            }
        } finally {
            own.unlock();
        }
    }

    static void nap(long millis) {
        try { Thread.sleep(millis); } catch (InterruptedException e) { throw new IllegalStateException(e); }
    }
}
