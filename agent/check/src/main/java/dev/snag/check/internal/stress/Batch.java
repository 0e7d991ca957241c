package dev.snag.check.internal.stress;

import static java.util.Objects.requireNonNull;

import dev.snag.check.History;
import dev.snag.check.Operation;
import dev.snag.check.internal.Text;
import dev.snag.check.internal.ThreadLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Many runs of one scenario by one set of threads. Starting a thread takes far longer than a run, so all objects are
 * made first, and the threads then go through them in step.
 *
 * <p>The threads meet only at the {@link StartLine} of each run. Nothing that one does to an object is ordered before
 * what another does to the same object, so the agent sees every race. All are daemons, and can be abandoned.
 */
final class Batch<T> {
    private static final int MAX_FRAMES = 8;

    private final Scenario<T> scenario;
    private final Supplier<T> factory;
    private final long origin = System.nanoTime();
    private final StartLine startLine;

    /** The workers, and last the thread that makes the objects and the calls before and after. */
    private final List<Thread> threads = new ArrayList<>();

    /** By run, then by thread. */
    private final List<List<ThreadLog>> logs = new ArrayList<>();

    /** By thread: the first exception of each class. Each is its thread's own until the batch has ended. */
    private final List<Map<Class<?>, Throwable>> thrown = new ArrayList<>();

    private final List<T> subjects = new ArrayList<>();
    private final int main;
    private volatile @Nullable Throwable crash;
    private volatile boolean abandoned;

    Batch(Scenario<T> scenario, Supplier<T> factory, int runs) {
        this.scenario = scenario;
        this.factory = factory;
        this.main = scenario.threads().size();
        this.startLine = new StartLine(runs, main);
        for (int i = 0; i <= main; i++) {
            int index = i;
            Thread thread = new Thread(i == main ? this::direct : () -> work(index), "stress-" + nameOf(i));
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((dead, cause) -> crash = cause);
            threads.add(thread);
            thrown.add(new LinkedHashMap<>());
        }
        for (int run = 0; run < runs; run++) {
            logs.add(IntStream.rangeClosed(0, main)
                    .mapToObj(i -> new ThreadLog(nameOf(i), origin))
                    .toList());
        }
    }

    void start() {
        threads.get(main).start();
    }

    boolean awaitEnd(Duration patience) throws InterruptedException {
        TimeUnit.NANOSECONDS.timedJoin(threads.get(main), TimeUnit.NANOSECONDS.convert(patience));
        return !threads.get(main).isAlive();
    }

    /** The number of calls that have returned. */
    long progress() {
        return histories().stream()
                .flatMap(history -> history.operations().stream())
                .filter(each -> !each.isPending())
                .count();
    }

    /** After the end. */
    List<Runner.Run> runs() {
        if (crash != null) {
            throw new IllegalStateException("cannot make or run the object under test: " + crash, crash);
        }
        List<Throwable> all =
                thrown.stream().flatMap(own -> own.values().stream()).toList();
        return histories().stream()
                .map(history -> new Runner.Run(history, all, null))
                .toList();
    }

    /** Interrupts the threads, and returns the first run that has not ended. */
    Runner.Run abandon(String why) {
        History unfinished = histories().stream()
                .filter(history -> history.operations().stream().anyMatch(Operation::isPending))
                .findFirst()
                .orElse(History.of(List.of()));
        List<Thread> workers =
                threads.subList(0, main).stream().filter(Thread::isAlive).toList();
        StringBuilder text = new StringBuilder(why).append('\n');
        for (Thread thread : workers.isEmpty() ? List.of(threads.get(main)) : workers) {
            text.append("\n  ").append(Text.printable(thread.getName())).append('\n');
            Stream.of(thread.getStackTrace())
                    .limit(MAX_FRAMES)
                    .forEach(frame -> text.append("\tat ")
                            .append(Text.printable(frame.toString()))
                            .append('\n'));
        }
        abandoned = true;
        threads.forEach(Thread::interrupt);
        return new Runner.Run(unfinished, List.of(), text.toString());
    }

    @SuppressWarnings("ThreadJoinLoop") // Abandoning must end the wait.
    private void direct() {
        for (int run = 0; run < logs.size() && !abandoned; run++) {
            subjects.add(requireNonNull(factory.get(), "the factory returned null"));
            if (run > 0 && subjects.get(run) == subjects.get(run - 1)) {
                throw new IllegalArgumentException("the factory must make a new object each time");
            }
            perform(scenario.before(), run, main);
        }
        List<Thread> workers = threads.subList(0, main);
        workers.forEach(Thread::start);
        for (Thread worker : workers) {
            while (worker.isAlive() && !abandoned) {
                try {
                    worker.join();
                } catch (InterruptedException byAnOperationOrAbandon) {
                    // The loop tells which.
                }
            }
        }
        for (int run = 0; run < logs.size(); run++) {
            perform(scenario.after(), run, main);
        }
    }

    private void work(int thread) {
        StartLine.Starter starter = startLine.new Starter(thread);
        for (int run = 0; run < logs.size() && !abandoned; run++) {
            starter.await(run);
            perform(scenario.threads().get(thread), run, thread);
        }
    }

    @SuppressWarnings("NullAway") // It does not follow a nullable type argument.
    private void perform(List<Invocation<T>> calls, int run, int thread) {
        for (int i = 0; i < calls.size() && !abandoned; i++) {
            Invocation<T> invocation = calls.get(i);
            T subject = subjects.get(run);
            try {
                logs.get(run)
                        .get(thread)
                        .record(invocation.call(), () -> invocation.body().run(subject));
            } catch (OutOfMemoryError notTheObjectsFault) {
                throw notTheObjectsFault;
            } catch (Exception | Error result) {
                thrown.get(thread).putIfAbsent(result.getClass(), result);
            }
        }
    }

    private List<History> histories() {
        long now = System.nanoTime() - origin;
        return logs.stream().map(run -> ThreadLog.merge(run, now)).toList();
    }

    private String nameOf(int thread) {
        return thread == main ? Scenario.MAIN : Scenario.nameOf(thread);
    }
}
