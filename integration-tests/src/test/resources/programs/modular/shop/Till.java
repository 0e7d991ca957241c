package shop;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.ReentrantLock;

/** Has a race, and then a deadlock between a monitor and a lock. */
public final class Till {
    private static final Object DRAWER = new Object();
    private static final ReentrantLock PRINTER = new ReentrantLock();
    private static final CountDownLatch BOTH_HOLD = new CountDownLatch(2);

    private static int sales;

    public static void main(String[] args) {
        System.out.println(Till.class.getModule() + " " + ModuleLayer.boot().findModule("java.management"));
        Thread clerk = new Thread(Till::sell, "clerk");
        clerk.start();
        while (sales == 0) {
            Thread.yield();
        }
        sales++;
        PRINTER.lock();
        meet();
        synchronized (DRAWER) {
            PRINTER.unlock();
        }
    }

    private static void sell() {
        sales++;
        synchronized (DRAWER) {
            meet();
            PRINTER.lock();
        }
    }

    private static void meet() {
        BOTH_HOLD.countDown();
        try {
            BOTH_HOLD.await();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
