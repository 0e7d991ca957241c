package dev.snag.build.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Runs {@code snag.jar} in a JVM of its own. */
public record SnagJar(Path file) {
    /** What it printed, and whether there is an error that nothing sets aside. */
    public record Verdict(List<String> lines, boolean hasErrors) {
        private static final String UNCHECKED = "snag: warning: not checked: ";

        /** Why a whole build must fail although it has no finding, if it must. */
        public Optional<String> blindness() {
            return lines.stream()
                    .filter(line -> line.startsWith(UNCHECKED))
                    .map(line -> line.substring(UNCHECKED.length()) + ".")
                    .reduce((some, more) -> some + " Also, " + more)
                    .map(causes -> "Snag has not checked what it should: " + causes);
        }
    }

    /** Fails with the agent's own message, which a test runner would bury under the news of a crashed JVM. */
    public void requireValid(AgentOptions options, Path config) throws IOException {
        List<String> arguments = new ArrayList<>(options.argumentsFor(file, config));
        arguments.add("-version");
        run(arguments, config.toAbsolutePath().resolveSibling(""), 0);
    }

    /** Runs the {@code report} command, in the folder from which SARIF's paths start if there is no repository. */
    Verdict report(List<String> arguments, Path folder) throws IOException {
        List<String> all = new ArrayList<>(List.of("-jar", file.toString(), "report"));
        all.addAll(arguments);
        return run(all, folder, 1);
    }

    private static Verdict run(List<String> arguments, Path folder, int highestStatus) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        try {
            List<String> lines = new String(process.getInputStream().readAllBytes(), UTF_8)
                    .lines()
                    .toList();
            int status = process.waitFor();
            // A JVM that cannot start exits with 1 too.
            if (status > highestStatus
                    || (status != 0 && lines.stream().noneMatch(line -> line.startsWith("snag: ")))) {
                throw new IOException(
                        lines.stream().skip(Math.max(0, lines.size() - 10)).collect(Collectors.joining("\n")));
            }
            return new Verdict(lines, status != 0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while " + arguments + " ran");
        } finally {
            process.destroy();
        }
    }
}
