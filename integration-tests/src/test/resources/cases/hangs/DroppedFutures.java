// why: Each future is left open because the task or stage that would complete it failed or was skipped. The finding names
// why: that exception, whichever thread it struck and whatever that thread has done since.
// options: stallSeconds=1
// hangs: yes
// expect: stall threads=source-failed mentions=provider,TimeoutException
// expect: stall threads=failed-at-once mentions=provider,NumberFormatException
// expect: stall threads=callback-threw mentions=provider,ArithmeticException
// expect: stall threads=task-threw mentions=provider,ArrayStoreException
// expect: stall threads=chain-skipped mentions=provider,ClassCastException

import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

public class DroppedFutures {
    /** Main runs these as a network thread would: it was there before, leaves no trace of a hand-over, and never rests. */
    static final Queue<Runnable> EVENTS = new ConcurrentLinkedQueue<>();

    public static void main(String[] args) throws Exception {
        start("source-failed", answer -> {
            CompletableFuture<String> response = new CompletableFuture<>();
            response.thenAccept(answer::complete);
            EVENTS.add(() -> response.completeExceptionally(new TimeoutException()));
        }, answer -> answer.join());
        start("failed-at-once", answer -> {
            CompletableFuture.completedFuture("x").thenAccept(text -> answer.complete("" + Integer.parseInt(text)));
        }, answer -> answer.join());
        start("callback-threw", answer -> {
            CompletableFuture<Integer> count = new CompletableFuture<>();
            count.whenComplete((n, failure) -> answer.complete("" + 10 / n));
            EVENTS.add(() -> count.complete(0));
        }, answer -> answer.thenApply(String::strip).join());
        start("task-threw", answer -> {
            EVENTS.add(new FutureTask<>(() -> answer.complete(fail(new ArrayStoreException()))));
        }, answer -> answer.join());
        start("chain-skipped", answer -> {
            CompletableFuture<String> response = new CompletableFuture<>();
            response.thenApply(body -> fail(new ClassCastException())).thenApply(String::strip).thenAccept(answer::complete);
            EVENTS.add(() -> response.complete(""));
        }, answer -> answer.join());
        while (true) {
            for (Runnable event; (event = EVENTS.poll()) != null; ) {
                event.run();
            }
            Thread.sleep(20);
        }
    }

    static String fail(RuntimeException failure) {
        throw failure;
    }

    static void start(String name, Consumer<CompletableFuture<String>> request, Consumer<CompletableFuture<String>> wait) {
        new Thread(() -> {
            CompletableFuture<String> answer = new CompletableFuture<>();
            request.accept(answer);
            wait.accept(answer);
        }, name).start();
    }
}
