package dev.snag.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Whole programs, with and without the agent in turn. Each prints {@code round MILLISECONDS CHECKSUM} for each round. */
record Workloads(Jvm jvm, int pairs, int rounds, int scale, String heap, List<String> modes) {
    private static final Path CLASSES = Jvm.TARGET.resolve("workloads");
    private static final String HARNESS = "Rounds";

    /** Noise only adds time, so the fastest round counts. */
    private record Run(double fastest, double whole, List<String> checksums) {}

    /** The ratio of each side's fastest run, and the range of the single pairs' ratios. */
    private record Ratio(double best, double lowest, double highest) {
        static Ratio of(List<Run> plain, List<Run> watched, ToDoubleFunction<Run> time) {
            DoubleSummaryStatistics pairs = IntStream.range(0, plain.size())
                    .mapToDouble(pair -> time.applyAsDouble(watched.get(pair)) / time.applyAsDouble(plain.get(pair)))
                    .summaryStatistics();
            return new Ratio(least(watched, time) / least(plain, time), pairs.getMin(), pairs.getMax());
        }

        private static double least(List<Run> runs, ToDoubleFunction<Run> time) {
            return runs.stream().mapToDouble(time).min().orElseThrow();
        }
    }

    void measure() {
        List<File> sources = Arrays.stream(
                        requireNonNull(Jvm.HOME.resolve("workloads").toFile().listFiles()))
                .sorted()
                .toList();
        compile(sources);
        List<String> names = sources.stream()
                .map(source -> source.getName().replace(".java", ""))
                .filter(name -> !name.equals(HARNESS))
                .toList();
        System.out.println("steady (range of pairs) and whole, for " + modes);
        double[] logSums = new double[2 * modes.size()];
        for (String name : names) {
            List<List<Run>> runs = runsOf(name);
            System.out.printf("%-18s", name);
            for (int mode = 0; mode < modes.size(); mode++) {
                Ratio steady = Ratio.of(runs.get(0), runs.get(mode + 1), Run::fastest);
                Ratio whole = Ratio.of(runs.get(0), runs.get(mode + 1), Run::whole);
                System.out.printf(
                        "%7.2f (%5.2f to %5.2f)%6.2f", steady.best, steady.lowest, steady.highest, whole.best);
                logSums[2 * mode] += Math.log(steady.best);
                logSums[2 * mode + 1] += Math.log(whole.best);
            }
            System.out.println();
        }
        System.out.printf("%-18s", "geometric mean");
        for (int i = 0; i < logSums.length; i++) {
            System.out.printf(i % 2 == 0 ? "%7.2f" : "%23.2f", Math.exp(logSums[i] / names.size()));
        }
        System.out.println();
    }

    /** Without the agent, and then in each mode. */
    private List<List<Run>> runsOf(String name) {
        List<List<Run>> runs = Stream.<List<Run>>generate(ArrayList::new)
                .limit(1 + modes.size())
                .toList();
        for (int pair = 0; pair < pairs; pair++) {
            Run plain = run(name);
            runs.get(0).add(plain);
            for (int mode = 0; mode < modes.size(); mode++) {
                Run watched = run(name, Jvm.agent("report=reports," + modes.get(mode)));
                if (!watched.checksums.equals(plain.checksums)) {
                    throw new IllegalStateException("the agent changed the result of " + name);
                }
                runs.get(mode + 1).add(watched);
            }
        }
        return runs;
    }

    private Run run(String name, String... agent) {
        List<String> flags = new ArrayList<>(List.of("-Xms" + heap, "-Xmx" + heap));
        flags.addAll(List.of(agent));
        long start = System.nanoTime();
        List<String[]> lines =
                jvm.run(flags, CLASSES + File.pathSeparator + Jvm.CLASS_PATH, name, rounds, scale).stream()
                        .filter(line -> line.startsWith("round "))
                        .map(line -> line.split(" ", -1))
                        .toList();
        return new Run(
                lines.stream()
                        .mapToDouble(words -> Double.parseDouble(words[1]))
                        .min()
                        .orElseThrow(),
                System.nanoTime() - start,
                lines.stream().map(words -> words[2]).toList());
    }

    private static void compile(List<File> sources) {
        String[] arguments = Stream.concat(
                        Stream.of("-proc:none", "-nowarn", "-d", CLASSES.toString(), "-cp", Jvm.CLASS_PATH),
                        sources.stream().map(File::toString))
                .toArray(String[]::new);
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments) != 0) {
            throw new IllegalStateException("the workloads do not compile");
        }
    }
}
