// why: The stage that would complete the caller's future is rejected by its pool. The rejection ends in a stage that nobody reads, and is the cause of the hang.
// expect: stall|deadlock threads=main mentions=RejectedExecutionException
// hangs: yes
// long: yes
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

public class RejectedStageLeavesFutureOpen {
    public static void main(String[] args) {
        ExecutorService replies = Executors.newSingleThreadExecutor();
        CompletableFuture<String> response = new CompletableFuture<>();
        CompletableFuture<String> answer = new CompletableFuture<>();
        response.whenCompleteAsync((body, failure) -> answer.complete(body), replies);
        replies.shutdown();
        Executors.newSingleThreadScheduledExecutor().schedule(() -> response.complete("pong"), 200, TimeUnit.MILLISECONDS);
        System.out.println(answer.join());
    }
}
