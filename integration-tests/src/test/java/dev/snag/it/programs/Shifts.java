package dev.snag.it.programs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** Threads that wait, of which one leaves for each line of input. With an argument, the one thread is stalled. */
public final class Shifts {
    /** One character for a reader, and five code points. */
    public static final String FAMILY = "\uD83D\uDC68\u200D\uD83D\uDC69\u200D\uD83D\uDC67";

    private static final Object DESK = new Object();

    private Shifts() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<Thread> threads = new ArrayList<>();
        if (arguments.length > 0) {
            threads.add(start("cashier", Shifts::awaitSupplier));
        } else {
            for (int i = 1; i <= 3; i++) {
                threads.add(start("guest-" + i, () -> await(new CountDownLatch(1))));
            }
            start(FAMILY.repeat(30), Shifts::holdTheDesk);
        }
        System.out.println("ready");
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (Thread thread : threads) {
            input.readLine();
            thread.interrupt();
            thread.join();
            System.out.println(thread.getName() + " has left");
        }
        input.readLine();
    }

    private static void awaitSupplier() {
        CountDownLatch delivered = new CountDownLatch(1);
        start("supplier", () -> {
            throw new IllegalStateException("out of stock");
        });
        await(delivered);
    }

    private static void holdTheDesk() {
        synchronized (DESK) {
            await(new CountDownLatch(1));
        }
    }

    private static Thread start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.start();
        return thread;
    }

    private static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException leaves) {
            Thread.currentThread().interrupt();
        }
    }
}
