package dev.snag.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.snag.check.internal.Text;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecorderTest {
    private final Recorder recorder = new Recorder();

    @Test
    void passesOnAndRecordsResultsAndExceptions() {
        assertThat(recorder.<Integer, RuntimeException>call(Call.of("size"), () -> 3))
                .isEqualTo(3);
        recorder.run(Call.of("push", 1), () -> {});
        assertThatThrownBy(() -> recorder.run(Call.of("save"), () -> {
                    throw new IOException();
                }))
                .isInstanceOf(IOException.class);

        assertThat(recorder.history().operations())
                .map(Text::of)
                .containsExactly("size() -> 3", "push(1) -> null", "save() throws IOException");
    }

    @Test
    void operationsOverlapAndARunningOneIsPending() throws Exception {
        CountDownLatch running = new CountDownLatch(1);
        Semaphore finish = new Semaphore(0);
        Thread namesake = new Thread(
                () -> recorder.run(Call.of("slow"), () -> {
                    running.countDown();
                    finish.acquireUninterruptibly();
                }),
                Thread.currentThread().getName());
        namesake.start();
        running.await();
        recorder.run(Call.of("quick"), () -> {});

        assertThat(recorder.history().operations())
                .map(Text::of)
                .containsExactlyInAnyOrder("slow() pending", "quick() -> null");

        finish.release();
        namesake.join();
        assertThat(recorder.history().operations())
                .noneMatch(Operation::isPending)
                .map(Operation::thread)
                .doesNotHaveDuplicates();
    }

    @Test
    void aHistoryTakenInMidRunIsLinearizable() throws Exception {
        AtomicLong counter = new AtomicLong();
        List<Thread> threads = Stream.generate(() -> new Thread(() -> {
                    for (int i = 0; i < 5_000; i++) {
                        recorder.call(Call.of("incrementAndGet"), counter::incrementAndGet);
                    }
                }))
                .limit(3)
                .toList();
        threads.forEach(Thread::start);
        List<History> histories = Stream.generate(recorder::history).limit(10).toList();
        for (Thread thread : threads) {
            thread.join();
        }

        assertThat(histories)
                .map(Checker.linearizability(Models.counter())::check)
                .hasOnlyElementsOfType(Verdict.Witness.class);
        assertThat(recorder.history().operations()).hasSize(15_000);
    }

    @Test
    void refusesACallInsideAnother() {
        assertThatThrownBy(() -> recorder.run(Call.of("outer"), () -> recorder.run(Call.of("inner"), () -> {})))
                .hasMessage("cannot record inner() inside outer()");
    }
}
