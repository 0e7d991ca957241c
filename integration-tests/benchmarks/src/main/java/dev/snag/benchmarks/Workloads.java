package dev.snag.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Whole programs, with and without the agent in turn. Each prints {@code round MILLISECONDS CHECKSUM} for each round. */
record Workloads(Jvm jvm, int pairs, int rounds, int scale, String heap) {
    private static final Path CLASSES = Jvm.TARGET.resolve("workloads");
    private static final String HARNESS = "Rounds";
    private static final List<String> MODES = List.of("all", "deadlocks");

    /** Noise only adds time, so the fastest round counts. */
    private record Run(double fastest, List<String> checksums) {}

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
        System.out.printf("%-18s%10s%12s%12s%n", "workload", "plain ms", MODES.get(0), MODES.get(1));
        double[] logSums = new double[MODES.size()];
        for (String name : names) {
            double[] fastest = fastestRounds(name);
            System.out.printf("%-18s%10.0f", name, fastest[0]);
            for (int mode = 0; mode < MODES.size(); mode++) {
                System.out.printf("%11.2fx", fastest[mode + 1] / fastest[0]);
                logSums[mode] += Math.log(fastest[mode + 1] / fastest[0]);
            }
            System.out.println();
        }
        System.out.printf(
                "%-28s%11.2fx%11.2fx%n",
                "geometric mean", Math.exp(logSums[0] / names.size()), Math.exp(logSums[1] / names.size()));
    }

    /** Without the agent, and then in each mode. */
    private double[] fastestRounds(String name) {
        double[] fastest = new double[1 + MODES.size()];
        Arrays.fill(fastest, Double.MAX_VALUE);
        for (int pair = 0; pair < pairs; pair++) {
            Run plain = run(name);
            fastest[0] = Math.min(fastest[0], plain.fastest);
            for (int mode = 0; mode < MODES.size(); mode++) {
                Run watched = run(name, Jvm.agent("report=reports,detect=" + MODES.get(mode)));
                if (!watched.checksums.equals(plain.checksums)) {
                    throw new IllegalStateException("the agent changed the result of " + name);
                }
                fastest[mode + 1] = Math.min(fastest[mode + 1], watched.fastest);
            }
        }
        return fastest;
    }

    private Run run(String name, String... agent) {
        List<String> flags = new ArrayList<>(List.of("-Xms" + heap, "-Xmx" + heap));
        flags.addAll(List.of(agent));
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
