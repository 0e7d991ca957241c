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

    static String agent(String options) {
        return "-javaagent:" + HOME.resolve("../../agent/cli/target/snag.jar").normalize() + "=" + options;
    }

    String java() {
        return jdk.resolve("bin/java").toString();
    }

    /** Returns the lines of standard output. The agent's own go to {@code target/agent.log}. */
    List<String> run(List<String> flags, String classPath, String main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(java(), "-cp", classPath));
        command.addAll(flags);
        command.add(main);
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        Path log = TARGET.resolve("agent.log");
        try {
            Process process = new ProcessBuilder(command)
                    .directory(TARGET.toFile())
                    .redirectError(log.toFile())
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(main + " failed: see " + log);
            }
            return output.lines().toList();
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
