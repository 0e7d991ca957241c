package dev.snag.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the JVMs that are measured. */
record Jvm(Path jdk) {
    static final Path HOME = Path.of(System.getProperty("snag.benchmarks.home"));
    static final Path TARGET = HOME.resolve("target");
    static final String CLASS_PATH = System.getProperty("java.class.path");

    static final String JACOCO = "-javaagent:dependency/org.jacoco.agent-runtime.jar";

    private static final Path LOG = TARGET.resolve("agent.log");

    record Outcome(int status, List<String> lines) {}

    static String agent(String options) {
        return "-javaagent:" + HOME.resolve("../../agent/cli/target/snag.jar").normalize() + "=" + options;
    }

    String java() {
        return jdk.resolve("bin/java").toString();
    }

    /** Returns the lines of standard output. The agent's own go to {@code target/agent.log}. */
    List<String> run(List<String> flags, String classPath, String main, Object... arguments) {
        Outcome outcome = runWhateverItsStatus(flags, classPath, main, arguments);
        if (outcome.status != 0) {
            throw new IllegalStateException(main + " failed: see " + LOG);
        }
        return outcome.lines;
    }

    Outcome runWhateverItsStatus(List<String> flags, String classPath, String main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(java(), "-cp", classPath));
        command.addAll(flags);
        command.add(main);
        for (Object argument : arguments) {
            command.add(argument.toString());
        }

        try {
            Process process = new ProcessBuilder(command)
                    .directory(TARGET.toFile())
                    .redirectError(LOG.toFile())
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Outcome(
                    process.onExit().join().exitValue(), output.lines().toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a program that prints one number. */
    double figure(List<String> flags, Class<?> program, Object... arguments) {
        return Double.parseDouble(
                run(flags, CLASS_PATH, program.getName(), arguments).get(0));
    }
}
