package dev.snag.benchmarks.programs;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;

/**
 * Prints the nanoseconds in which a monitor passes from one thread to another, after a crowd of threads has taken it, so
 * that its clock has an entry for each. Arguments: the crowd's size, and {@code live} or {@code virtual}.
 */
public final class HandOff {
    private static final int PLAYERS = 2;
    private static final int HAND_OFFS = 200_000;
    private static final int ROUNDS = 10;

    private final Object lock = new Object();
    private int visits;
    private volatile int turn;

    private HandOff() {}

    public static void main(String[] arguments) throws Exception {
        HandOff game = new HandOff();
        int crowd = Integer.parseInt(arguments[0]);
        if (arguments[1].equals("live")) {
            game.gatherLive(crowd - PLAYERS);
        } else if (Runtime.version().feature() >= 21) {
            game.gatherVirtual(crowd);
        } else {
            System.out.println(Double.NaN);
            return;
        }
        long fastest = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            game.turn = 0;
            FutureTask<Long> partner = new FutureTask<>(() -> game.play(1));
            new Thread(partner).start();
            fastest = Math.min(fastest, game.play(0));
            partner.get();
        }
        System.out.println((double) fastest / HAND_OFFS);
    }

    private long play(int first) {
        long start = System.nanoTime();
        for (int mine = first; mine < HAND_OFFS; mine += PLAYERS) {
            while (turn != mine) {
                Thread.onSpinWait();
            }
            visit();
            turn = mine + 1;
        }
        return System.nanoTime() - start;
    }

    private int visit() {
        synchronized (lock) {
            return ++visits;
        }
    }

    private void gatherLive(int count) throws InterruptedException {
        CountDownLatch visited = new CountDownLatch(count);
        for (int i = 0; i < count; i++) {
            Thread thread = new Thread(() -> {
                visit();
                visited.countDown();
                while (true) {
                    LockSupport.park();
                }
            });
            thread.setDaemon(true);
            thread.start();
        }
        visited.await();
    }

    private void gatherVirtual(int count) throws Exception {
        ExecutorService threads = (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        for (int i = 0; i < count; i++) {
            threads.execute(this::visit);
        }
        ((AutoCloseable) threads).close();
    }
}
