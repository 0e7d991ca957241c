package dev.snag.runtime.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real threads against the lock-free read. No schedule may fail it, so none is asked for. */
class SyncClockTest {
    private static final int WRITERS = 2;
    private static final int RELEASES = 30_000;

    /** What a writer knew when it released: its own epoch, and the latest of the thread that it follows. */
    private record Release(long own, long learnt) {}

    private final SlotPool slots = new SlotPool(256, Epoch.MAX_SLOTS, Integer.MAX_VALUE - 1, 1 << 12);
    private final SyncClock clock = new SyncClock();
    private final AtomicReferenceArray<Release> latest = new AtomicReferenceArray<>(WRITERS);

    /** With many threads before them, the vectors are long enough to be compared by their digests. */
    @ParameterizedTest
    @ValueSource(ints = {0, 200})
    void aReaderLearnsAllThatWasReleasedBeforeAndNothingThatIsYetToBe(int otherThreads) throws Exception {
        IntStream.range(0, otherThreads).forEach(i -> begin());
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<ThreadClock> writers =
                    Stream.generate(this::begin).limit(WRITERS).toList();
            List<Future<?>> writing = new ArrayList<>();
            for (int i = 0; i < WRITERS; i++) {
                int number = i;
                ThreadClock followed = begin();
                writing.add(threads.submit(() -> write(number, writers.get(number), followed)));
            }
            ThreadClock reader = begin();
            do {
                read(reader);
            } while (!writing.stream().allMatch(Future::isDone));
            for (Future<?> each : writing) {
                each.get();
            }

            assertThat(read(reader)).isEqualTo(WRITERS);
            assertThat(writers).noneMatch(writer -> reader.hasSeen(writer.epoch));
        } finally {
            threads.shutdown();
        }
    }

    private void write(int number, ThreadClock writer, ThreadClock followed) {
        SyncClock between = new SyncClock();
        Random random = new Random(number);
        long learnt = 0;
        for (int i = 0; i < RELEASES; i++) {
            if (i == 0 || random.nextBoolean()) {
                learnt = followed.epoch;
                between.release(followed);
                between.acquire(writer);
            }
            if (random.nextInt(4) == 0) {
                clock.acquire(writer);
            }
            long own = writer.epoch;
            clock.release(writer);
            latest.set(number, new Release(own, learnt));
        }
    }

    /** Returns how many writers' releases it has checked. */
    private int read(ThreadClock reader) {
        List<Release> before = IntStream.range(0, WRITERS)
                .mapToObj(latest::get)
                .filter(Objects::nonNull)
                .toList();
        clock.acquire(reader);
        for (Release release : before) {
            assertThat(reader.hasSeen(release.own) && reader.hasSeen(release.learnt))
                    .as("it has seen %s", release)
                    .isTrue();
        }
        return before.size();
    }

    private ThreadClock begin() {
        ThreadClock thread = new ThreadClock(slots, new Object(), false);
        thread.begin(null);
        return thread;
    }
}
