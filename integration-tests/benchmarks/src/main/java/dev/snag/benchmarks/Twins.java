package dev.snag.benchmarks;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;

/**
 * Times each twin from the start of a JVM to its first failure, under Snag's scheduler and Lincheck's model checker. The
 * mean leaves out the twins that Lincheck does not catch. It also counts the schedules that Snag runs in a second on the
 * correct structure.
 */
record Twins(Jvm jvm, int pairs) {
    private static final int PATIENCE_SECONDS = 30;
    private static final Path ROOT = Jvm.HOME.resolve("../..").normalize();
    private static final Path CLASSES = Jvm.TARGET.resolve("twins");
    private static final String CLASS_PATH = String.join(
            File.pathSeparator,
            CLASSES.toString(),
            ROOT.resolve("demo-apps/target/demo-apps.jar").toString(),
            ROOT.resolve("agent/check/target/classes").toString(),
            ROOT.resolve("agent/api/target/classes").toString(),
            Jvm.CLASS_PATH);

    void measure() {
        compile();
        System.out.printf("%-20s%10s%10s%22s%n", "seconds", "Snag", "Lincheck", "Snag's schedules/s");
        List<Double> ratios = new ArrayList<>();
        for (String name : jvm.run(List.of(), CLASS_PATH, "WithSnag")) {
            double snag = median(List.of(Jvm.agent("explore=on")), "WithSnag", name, false);
            double lincheck = median(List.of(), "WithLincheck", name, true);
            String rate = jvm.run(List.of(Jvm.agent("explore=on")), CLASS_PATH, "WithSnag", name)
                    .get(0);
            System.out.printf("%-20s%10s%10s%22s%n", name, textOf(snag), textOf(lincheck), rate);
            if (Double.isFinite(lincheck)) {
                ratios.add(snag / lincheck);
            }
        }
        double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
        System.out.printf("Snag takes %.2f of Lincheck's time, in the geometric mean of %d%n", mean, ratios.size());
    }

    /** Snag gets another seed each time. Lincheck's is fixed, so one miss settles it. */
    private double median(List<String> flags, String main, String name, boolean isLincheck) {
        List<Double> times = new ArrayList<>();
        for (int seed = 0; seed < pairs; seed++) {
            long start = System.nanoTime();
            boolean caught = jvm.run(flags, CLASS_PATH, main, name, isLincheck ? PATIENCE_SECONDS : seed)
                    .contains("true");
            if (!caught) {
                return Double.POSITIVE_INFINITY;
            }
            times.add((System.nanoTime() - start) / 1e9);
        }
        return times.stream().sorted().toList().get(pairs / 2);
    }

    private static String textOf(double seconds) {
        return Double.isFinite(seconds) ? "%.1f".formatted(seconds) : "missed";
    }

    private static void compile() {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", CLASS_PATH, "-d", CLASSES.toString()));
        for (String program : List.of("WithSnag", "WithLincheck")) {
            arguments.add(Jvm.HOME.resolve("twins/" + program + ".java").toString());
        }
        if (ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments.toArray(String[]::new))
                != 0) {
            throw new IllegalStateException("the twins' programs do not compile");
        }
    }
}
