// why: What is written before a racy flag follows from it, in whatever order it is read. What is written after the flag would race even if that were volatile, and so would what lies behind a mere counter.
// expect: data-race subject=DataWrittenAfterFlag.ready severity=error
// expect: data-race subject=DataWrittenAfterFlag.first severity=note
// expect: data-race subject=DataWrittenAfterFlag.second severity=note
// expect: data-race subject=java.util.ArrayList severity=note
// expect: data-race subject=DataWrittenAfterFlag.late severity=error
// expect: data-race subject=DataWrittenAfterFlag.calls severity=error
// expect: data-race subject=DataWrittenAfterFlag.counted severity=error

import java.util.ArrayList;
import java.util.List;

public class DataWrittenAfterFlag {
    static final List<String> items = new ArrayList<>();
    static boolean ready;
    static int first, second, late, counted, calls;

    static void fill() {
        items.add("item");
    }

    static void finish(Runnable work) {
        Thread worker = new Thread(work, "worker");
        worker.setDaemon(true);
        worker.start();
        // Unlike a join, this orders nothing.
        while (worker.getState() != Thread.State.TIMED_WAITING) {
            Thread.yield();
        }
    }

    static void rest() {
        while (true) {
            java.util.concurrent.locks.LockSupport.parkNanos(500_000_000);
        }
    }

    public static void main(String[] args) {
        finish(() -> {
            fill();
            first = 1; second = 2; ready = true; late = 3;
            rest();
        });
        int sum = ready ? second + first + items.size() + late : 0;
        finish(() -> {
            counted = 1;
            calls++;
            rest();
        });
        calls++;
        System.out.println(sum + counted > 0 ? "done" : "");
    }
}
