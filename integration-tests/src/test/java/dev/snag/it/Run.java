package dev.snag.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process under test, with its output and its report. Closing it kills it. */
final class Run implements AutoCloseable {
    /** The report folder, relative to the process's working folder. */
    static final String REPORTS = "reports";

    /** Only a failing test waits this long, so it can allow for a very busy machine. */
    static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration IDLE_WINDOW = Duration.ofMillis(200);
    private static final Duration IDLE_CPU_TIME = Duration.ofMillis(10);
    private static final Duration LONGEST_WAIT_FOR_IDLENESS = Duration.ofSeconds(10);
    private static final int MAX_QUOTED = 6_000;
    private static final List<String> NOT_INHERITED =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "NO_COLOR");

    private final Process process;
    private final Path folder;

    private Run(Process process, Path folder) {
        this.process = process;
        this.folder = folder;
    }

    static Run start(List<String> command, Map<String, String> environment, Path parent) throws IOException {
        Path folder = Files.createTempDirectory(parent, "run");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        NOT_INHERITED.forEach(builder.environment()::remove);
        builder.environment().putAll(environment);
        return new Run(builder.start(), folder);
    }

    Run awaitExit() {
        return awaitExit(PATIENCE);
    }

    Run awaitExit(Duration patience) {
        try {
            assertThat(await(() -> !process.isAlive(), patience))
                    .as(() -> "it ends\n" + this)
                    .isTrue();
        } finally {
            close();
        }
        return this;
    }

    /** Waits until the report of the running process satisfies the condition. */
    Report awaitReport(Predicate<Report> condition) {
        BooleanSupplier satisfied = () -> !reportFiles().isEmpty() && condition.test(report());
        await(() -> !process.isAlive() || satisfied.getAsBoolean(), PATIENCE);
        assertThat(satisfied.getAsBoolean())
                .as(() -> "the report holds what is expected\n" + this)
                .isTrue();
        return report();
    }

    Run awaitOut(String regex) {
        awaitMatch(this::out, regex);
        return this;
    }

    /** Returns the first match. */
    String awaitErr(String regex) {
        return awaitMatch(this::err, regex);
    }

    private String awaitMatch(Supplier<String> output, String regex) {
        Pattern pattern = Pattern.compile(regex);
        await(() -> !process.isAlive() || pattern.matcher(output.get()).find(), PATIENCE);
        Matcher match = pattern.matcher(output.get());
        if (!match.find()) {
            close();
            throw new AssertionError("it never printed " + regex + "\n" + this);
        }
        return match.group();
    }

    /** Waits until it prints the text or ends, and returns whether it has printed it. */
    boolean prints(String text) {
        await(() -> !process.isAlive() || out().contains(text), PATIENCE);
        return out().contains(text);
    }

    /** Waits until it has ended or hardly uses the processor, but not for long. Nothing is judged by that. */
    void awaitIdle() {
        // On a busy machine, a JVM that is starved while it starts would seem idle.
        await(() -> !process.isAlive() || !reportFiles().isEmpty(), PATIENCE);
        await(
                () -> {
                    Duration before = cpuTime();
                    return endsWithin(IDLE_WINDOW) || cpuTime().minus(before).compareTo(IDLE_CPU_TIME) <= 0;
                },
                LONGEST_WAIT_FOR_IDLENESS);
    }

    private Duration cpuTime() {
        return process.info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /** Returns whether it ends within the given time. */
    boolean endsWithin(Duration time) {
        return await(() -> !process.isAlive(), time);
    }

    /** Ends its standard input, which some programs take as their cue. */
    void closeInput() throws IOException {
        process.getOutputStream().close();
    }

    void send(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    Run assertStatus(int expected) {
        assertThat(process.exitValue()).as(() -> "exit status\n" + this).isEqualTo(expected);
        return this;
    }

    long pid() {
        return process.pid();
    }

    String out() {
        return read("out");
    }

    String err() {
        return read("err");
    }

    Report report() {
        List<Path> files = reportFiles();
        assertThat(files).as(() -> "report files\n" + this).hasSize(1);
        return Report.read(files.get(0));
    }

    /** Kills it as {@code kill -9} does. */
    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        await(() -> !process.isAlive(), PATIENCE);
    }

    @Override
    public String toString() {
        return "folder: " + folder + "\nstandard output:\n" + shortened(out()) + "standard error:\n" + shortened(err());
    }

    Path reportFolder() {
        return folder.resolve(REPORTS);
    }

    private List<Path> reportFiles() {
        Path reports = reportFolder();
        if (!Files.isDirectory(reports)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(reports)) {
            return files.filter(file -> file.getFileName().toString().matches("snag-.*\\.json"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String read(String name) {
        try {
            // Unlike Files.readString, this accepts a character that is only half written.
            return new String(Files.readAllBytes(folder.resolve(name)), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String shortened(String text) {
        return text.length() <= MAX_QUOTED ? text : text.substring(0, MAX_QUOTED) + "...\n";
    }

    static boolean await(BooleanSupplier condition, Duration patience) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > patience.toNanos()) {
                return false;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        return true;
    }
}
