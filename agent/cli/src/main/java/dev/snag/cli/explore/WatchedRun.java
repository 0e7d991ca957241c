package dev.snag.cli.explore;

import dev.snag.core.base.Log;
import dev.snag.core.base.Untrusted;
import dev.snag.runtime.JvmState;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One ordinary run of a program under the agent, in a JVM with this one's options. */
final class WatchedRun {
    /** The agent gives it only to a run that has a finding and would have succeeded, or that it halts. */
    private static final int FOUND = 66;

    private static final long SECONDS_TO_END = 10;

    private final List<String> launch;
    private final String jar = System.getProperty("java.class.path");

    /** {@code launch} is the class path's option, the main class and its arguments. */
    WatchedRun(List<String> launch) {
        this.launch = launch;
    }

    String jar() {
        return jar;
    }

    /** The findings go to standard error, and the program's standard output nowhere. */
    boolean findsErrors(Duration limit) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        Stream.of(JvmState.jvmArguments())
                .filter(option -> !option.contains("jdwp"))
                .forEach(command::add);
        String report = System.getProperty("snag.report");
        if (report != null) {
            command.add("-Dsnag.report=" + report);
        }
        command.addAll(List.of("-ea", "-javaagent:" + jar + "=onDeadlock=exit,exitCode=" + FOUND));
        command.addAll(launch);
        Log.LOGGER.info("watching one run, for at most {} s", limit.toSeconds());
        Process run = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            run.getOutputStream().close();
            if (!run.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
                run.destroy();
                run.waitFor(SECONDS_TO_END, TimeUnit.SECONDS);
            }
            boolean hasFound = !run.isAlive() && run.exitValue() == FOUND;
            if (hasFound) {
                String again = HuntCommand.shellWords(List.of("java", "-ea", "-javaagent:" + jar)) + " "
                        + HuntCommand.shellWords(launch);
                Log.LOGGER.info("The pass 'watch' found that. To see it again, run: {}", Untrusted.printable(again));
            }
            return hasFound;
        } finally {
            run.destroyForcibly();
        }
    }
}
