package dev.snag.check.internal.stress;

import static java.util.Objects.requireNonNull;

import dev.snag.api.internal.protocol.Explorations;
import dev.snag.check.Checker;
import dev.snag.check.History;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import dev.snag.check.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A scenario as a program for the scheduler, and the record of its latest run. Nothing here synchronises but start and
 * join, so it adds no switch points and hides no races.
 */
final class ScheduledRun<T> {
    /** One thread's part of a run. */
    private record Log(String thread, List<Operation> operations, List<Throwable> thrown) {
        Log(String thread) {
            this(thread, new ArrayList<>(), new ArrayList<>());
        }
    }

    final Scenario<T> scenario;

    private final Supplier<T> factory;
    private final @Nullable Checker checker;
    private final Explorations.Operations marks;
    private List<Log> logs = List.of();
    private @Nullable Verdict verdict;

    /** With no {@code checker}, any results will do. */
    ScheduledRun(Scenario<T> scenario, Supplier<T> factory, @Nullable Checker checker, Explorations.Operations marks) {
        this.scenario = scenario;
        this.factory = factory;
        this.checker = checker;
        this.marks = marks;
    }

    Explorations.Program program() {
        return new Explorations.Program(this::direct, this::judge);
    }

    /** The latest run, which has failed as the explorer says. */
    Failure failure(Explorations.Failed failed, boolean shrunk) {
        List<Throwable> thrown =
                logs.stream().flatMap(log -> log.thrown.stream()).toList();
        Runner.Run run = new Runner.Run(history(), thrown, null);
        return new Failure(scenario, shrunk, run, verdict, failed);
    }

    private void direct() {
        verdict = null;
        Log main = new Log(Scenario.MAIN);
        logs = new ArrayList<>(List.of(main));
        T subject = requireNonNull(factory.get(), "the factory returned null");
        perform(scenario.before(), subject, main);
        List<Thread> workers = new ArrayList<>();
        for (List<Invocation<T>> calls : scenario.threads()) {
            Log log = new Log(Scenario.nameOf(workers.size()));
            logs.add(log);
            workers.add(new Thread(() -> work(calls, subject, log), log.thread));
        }
        for (Thread worker : workers) {
            worker.start();
        }
        try {
            for (Thread worker : workers) {
                worker.join();
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException("an operation has interrupted the thread that runs the scenario", e);
        }
        perform(scenario.after(), subject, main);
    }

    private void work(List<Invocation<T>> calls, T subject, Log log) {
        do {
            perform(calls, subject, log);
        } while (marks.repeats().getAsBoolean());
    }

    private void perform(List<Invocation<T>> calls, T subject, Log log) {
        for (Invocation<T> invocation : calls) {
            long invoked = marks.starts().applyAsLong(invocation.call());
            log.operations.add(Operation.pending(log.thread, invocation.call(), invoked));
            Object result = null;
            Throwable thrown = null;
            try {
                result = invocation.body().run(subject);
            } catch (OutOfMemoryError notTheObjectsFault) {
                throw notTheObjectsFault;
            } catch (Exception | Error outcome) {
                thrown = outcome;
            }
            // If the schedule has been ended, this throws, and the operation stays pending.
            long returned = marks.ends().getAsLong();
            if (thrown != null) {
                log.thrown.add(thrown);
            }
            Outcome outcome = thrown != null ? Outcome.threw(thrown.getClass()) : Outcome.returned(result);
            log.operations.set(
                    log.operations.size() - 1,
                    new Operation(log.thread, invocation.call(), outcome, invoked, returned));
        }
    }

    private @Nullable Throwable judge() {
        Verdict checked = checker == null ? null : checker.check(history());
        verdict = checked instanceof Verdict.Witness ? null : checked;
        return verdict == null ? null : new AssertionError("the history was not proven correct");
    }

    private History history() {
        return History.of(logs.stream().flatMap(log -> log.operations.stream()).toList());
    }
}
