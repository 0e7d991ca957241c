package dev.snag.demo.benchmark;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the JMH benchmarks and prints their tables. Its name keeps it out of the test run: ask for it with
 * {@code -Dtest=WorkloadBenchmark}. {@code -Dsnag.benchmark.millis} lengthens each iteration.
 */
class WorkloadBenchmark {
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final TimeValue ITERATION = TimeValue.milliseconds(Long.getLong("snag.benchmark.millis", 200));

    @Test
    void structures() throws RunnerException {
        Map<String, String> rows = new LinkedHashMap<>();
        for (int threads : new int[] {1, CORES}) {
            for (RunResult result : run(Structures.class, threads)) {
                rows.merge(
                        result.getParams().getParam("structure"),
                        String.format(" %.1f |", result.getPrimaryResult().getScore()),
                        String::concat);
            }
        }
        System.out.printf("| Steps per microsecond | 1 thread | %d threads |%n| --- | --- | --- |%n", CORES);
        rows.forEach((structure, scores) -> System.out.printf("| `%s` |%s%n", structure, scores));
    }

    @Test
    void casRetries() throws RunnerException {
        System.out.println(
                "| Threads | p, of first attempts | Expected retries, (1-p)/p | Measured retries |\n| --- | --- | --- | --- |");
        for (int threads = 1; threads <= 4 * CORES; threads *= 2) {
            RunResult result = run(CasRetries.class, threads).iterator().next();
            double updates = result.getSecondaryResults().get("updates").getScore();
            double p = result.getSecondaryResults().get("firstTimeRight").getScore() / updates;
            double retries = result.getSecondaryResults().get("retries").getScore() / updates;
            System.out.printf("| %d | %.3f | %.3f | %.3f |%n", threads, p, (1 - p) / p, retries);
        }
    }

    private static Collection<RunResult> run(Class<?> benchmark, int threads) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(benchmark.getName())
                        .threads(threads)
                        .forks(1)
                        .warmupIterations(2)
                        .warmupTime(ITERATION)
                        .measurementIterations(3)
                        .measurementTime(ITERATION)
                        .timeUnit(TimeUnit.MICROSECONDS)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
    }
}
