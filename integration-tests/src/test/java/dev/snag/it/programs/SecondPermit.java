package dev.snag.it.programs;

import java.io.IOException;
import java.util.concurrent.Semaphore;

/** A thread wants a second permit of a semaphore that has one. Main adds one when standard input ends, which nothing foretells. */
public final class SecondPermit {
    private static final Semaphore SLOT = new Semaphore(1);

    private SecondPermit() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Thread greedy = new Thread(SecondPermit::takeTwo, "greedy");
        greedy.setDaemon(true);
        greedy.start();
        System.in.read();
        if (arguments[0].equals("rescue")) {
            SLOT.release();
            greedy.join();
        }
    }

    private static void takeTwo() {
        for (int i = 0; i < 3; i++) {
            SLOT.acquireUninterruptibly();
            SLOT.release();
        }
        SLOT.acquireUninterruptibly();
        SLOT.acquireUninterruptibly();
    }
}
