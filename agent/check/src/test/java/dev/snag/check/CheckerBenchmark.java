package dev.snag.check;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;

/** Prints the checker's speed. Its name keeps it out of the test run: ask for it with {@code -Dtest=CheckerBenchmark}. */
class CheckerBenchmark {
    private static final int ROUNDS = 15;

    @Test
    void publicHistories() throws Exception {
        List<PublicHistory> histories = PublicHistory.all();
        measure(histories.size() + " public histories, read and decided", ROUNDS, () -> {
            for (PublicHistory each : histories) {
                each.check();
            }
            return "";
        });
        measure("the same, with counter-examples", ROUNDS, () -> {
            List<Integer> sizes = new ArrayList<>();
            for (PublicHistory each : histories) {
                if (each.check() instanceof Violation violation) {
                    sizes.add(violation.counterExample().operations().size());
                }
            }
            Collections.sort(sizes);
            return "median " + sizes.get(sizes.size() / 2) + " operations, largest " + sizes.get(sizes.size() - 1);
        });
    }

    @Test
    void simulatedHistories() throws Exception {
        simulate(RandomHistories.CAS_REGISTER, new RandomHistories.Shape(5, 100_000, 1, 5, 0));
        simulate(RandomHistories.CAS_REGISTER, new RandomHistories.Shape(10, 5_000, 1, 5, 0.05));
        simulate(RandomHistories.CAS_REGISTER, new RandomHistories.Shape(30, 5_000, 1, 5, 0));
        simulate(RandomHistories.CAS_REGISTER, new RandomHistories.Shape(30, 5_000, 1, 1_000_000, 0.02));
        simulate(RandomHistories.KV, new RandomHistories.Shape(50, 50_000, 10, 1_000_000, 0));
        simulate(RandomHistories.KV, new RandomHistories.Shape(20, 5_000, 1, 1_000_000, 0));
        simulate(RandomHistories.KV, new RandomHistories.Shape(20, 5_000, 5, 1_000_000, 0.05));
        simulate(RandomHistories.QUEUE, new RandomHistories.Shape(4, 10_000, 1, Integer.MAX_VALUE, 0));
        simulate(RandomHistories.STACK, new RandomHistories.Shape(4, 10_000, 1, Integer.MAX_VALUE, 0));
    }

    private static void simulate(RandomHistories kind, RandomHistories.Shape shape) throws Exception {
        List<Operation> operations = kind.linearizable(shape, new Random(1));
        Checker checker = Checker.linearizability(kind.model).withTimeLimit(Duration.ofSeconds(5));
        History correct = History.of(operations);
        History faulty = History.of(withLateFault(operations));
        measure(kind + " " + shape, 1, () -> checker.check(correct).getClass().getSimpleName());
        measure(
                "  with an impossible result near its end",
                1,
                () -> checker.check(faulty).getClass().getSimpleName());
    }

    private static List<Operation> withLateFault(List<Operation> operations) {
        List<Operation> copy = new ArrayList<>(operations);
        int index = copy.size() * 9 / 10;
        while (copy.get(index).isPending()
                || !Set.of("read", "get", "poll", "pop")
                        .contains(copy.get(index).call().name())) {
            index++;
        }
        Operation read = copy.get(index);
        copy.set(
                index,
                new Operation(read.thread(), read.call(), Outcome.returned(-1), read.invoked(), read.returned()));
        return copy;
    }

    private static void measure(String what, int rounds, Callable<String> work) throws Exception {
        long[] wall = new long[rounds];
        long[] cpu = new long[rounds];
        String result = "";
        for (int round = 0; round < rounds; round++) {
            wall[round] = -System.nanoTime();
            cpu[round] = -ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            result = work.call();
            cpu[round] += ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            wall[round] += System.nanoTime();
        }
        long first = wall[0];
        Arrays.sort(wall);
        Arrays.sort(cpu);
        System.out.printf(
                "%s: first %d ms, median %d ms (CPU %d ms) %s%n",
                what, first / 1_000_000, wall[rounds / 2] / 1_000_000, cpu[rounds / 2] / 1_000_000, result);
    }
}
