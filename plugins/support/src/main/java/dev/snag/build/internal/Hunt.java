package dev.snag.build.internal;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The three passes of a hunt. Each is a build of its own, so that its tests start in new JVMs, with no cache filled. The tests keep to
 * the pass's deadline by themselves, and a build that is still running well after it is ended.
 */
public final class Hunt {
    /** The property, after {@code snag.}, by which such a build gets its plan. */
    public static final String PLAN = "huntPlan";

    private static final int MAX_BUDGET = 7 * 86_400;
    private static final double WATCHING_SHARE = 0.5;
    private static final double PAIRING_SHARE = 0.4;

    /** For the summary, and for a failure that is being shrunk. */
    private static final double RESERVE_SHARE = 0.05;

    private static final long GRACE_MILLIS = 30_000;
    private static final long PROGRESS_MILLIS = 15_000;
    private static final int LOG_LINES = 30;
    private static final int MAX_REASONS = 10;

    /** The build tool's side. */
    public interface Tool {
        /** What runs the tests, with these properties, whose names lack the prefix {@code snag.}. */
        ProcessBuilder build(Map<String, String> properties);

        /** What hunts with one test, whose class and method stand for {@code {class}} and {@code {method}}. */
        String command();

        /** What is put before a token, to replay it with that command. */
        String replayOption();
    }

    private final Tool tool;
    private final Path folder;
    private final Consumer<String> log;
    private final long deadline;
    private final long reserve;
    private final List<String> lines = new ArrayList<>();
    private volatile boolean isInterrupted;

    /** Its budget begins to run. {@code output} is the folder of the page. */
    public Hunt(Tool tool, String budget, Path output, Consumer<String> log) throws IOException {
        String seconds = budget.strip();
        if (!seconds.matches("[1-9][0-9]{0,6}") || Integer.parseInt(seconds) > MAX_BUDGET) {
            throw new IOException("snag.budget must be from 1 to " + MAX_BUDGET + " seconds, not '" + budget + "'");
        }
        long millis = TimeUnit.SECONDS.toMillis(Integer.parseInt(seconds));
        this.tool = tool;
        this.folder = output.resolve("hunt");
        this.log = log;
        this.deadline = System.currentTimeMillis() + millis;
        this.reserve = Math.min((long) (RESERVE_SHARE * millis), GRACE_MILLIS / 2);
    }

    /** From any thread. The present pass is ended, and no other begins. */
    public void interrupt() {
        isInterrupted = true;
    }

    /** Returns why the build must fail whatever the findings, if it must. With {@code replays}, there is one schedule to run. */
    public Optional<String> run(boolean replays) throws IOException {
        for (Path earlier : Reports.filesIn(Files.createDirectories(folder), "*.{log,plan,txt}")) {
            Files.delete(earlier);
        }
        boolean hasBuilt = run(HuntPass.WATCH, Map.of(), WATCHING_SHARE, Map.of());
        List<HuntPass.Outcome> watched = HuntPass.WATCH.outcomesIn(folder);
        long failed = count(watched, "failed");
        lines.add("snag: the hunt watched " + tests(watched.size())
                + (failed == 0 ? "" : ", of which " + failed + " failed") + ".");
        if (watched.isEmpty() || (!hasBuilt && !isInterrupted)) {
            return Optional.of(faultOfFirstPass(hasBuilt));
        }
        HuntPlan plan = new HuntPlan(watched);
        int toExplore = plan.toExplore(Long.MAX_VALUE).size();
        double share = toExplore == 0 ? 1 : PAIRING_SHARE;
        if (!replays) {
            runLater(HuntPass.PAIRS, plan.toPair(Long.MAX_VALUE).size(), plan.toPair(timeOf(share)), share, Map.of());
        }
        Map<String, String> unlimited = Map.of("schedules", String.valueOf(Integer.MAX_VALUE));
        runLater(
                HuntPass.EXPLORE, toExplore, plan.toExplore(timeOf(1)), 1, plan.isForFewTests() ? unlimited : Map.of());
        return isInterrupted ? Optional.of("The hunt was interrupted.") : Optional.empty();
    }

    /** What each pass has covered. */
    public List<String> summary() {
        return List.copyOf(lines);
    }

    private String faultOfFirstPass(boolean hasBuilt) throws IOException {
        if (hasBuilt || isInterrupted) {
            return "Snag has checked nothing: no test ran in the first half of the budget. The build's output is in "
                    + logOf(HuntPass.WATCH);
        }
        List<String> output = new String(Files.readAllBytes(logOf(HuntPass.WATCH)), Charset.defaultCharset())
                .lines()
                .toList();
        output.stream().skip(Math.max(0, output.size() - LOG_LINES)).forEach(log);
        return "The build failed under Snag. Its last lines are above, and all are in " + logOf(HuntPass.WATCH);
    }

    private void runLater(
            HuntPass pass, int candidates, Map<String, Integer> tests, double share, Map<String, String> properties)
            throws IOException {
        if (!tests.isEmpty() && !isInterrupted && timeOf(share) > 0) {
            run(pass, tests, share, properties);
        }
        List<HuntPass.Outcome> outcomes = pass.outcomesIn(folder);
        List<HuntPass.Outcome> skipped = outcomes.stream()
                .filter(outcome -> outcome.kind().equals("skipped"))
                .toList();
        long done = outcomes.stream()
                .filter(outcome -> !outcome.kind().equals("skipped"))
                .map(HuntPass.Outcome::test)
                .distinct()
                .count();
        long left = candidates - done - skipped.size();
        lines.add((pass == HuntPass.PAIRS
                        ? "  Beside a copy of itself: " + done + " of " + tests(candidates) + " that use the product."
                        : "  Explored: " + done + " of " + tests(candidates) + " in which threads share its data.")
                + (skipped.isEmpty() ? "" : " Skipped: " + skipped.size() + ".")
                + (left <= 0 ? "" : " Not reached: " + left + "."));
        skipped.stream().limit(MAX_REASONS).forEach(test -> lines.add("    " + test.test() + ": " + test.detail()));
        if (skipped.size() > MAX_REASONS) {
            lines.add("    The other reasons are in " + folder.resolve(pass.word() + "-*.txt"));
        }
    }

    /** Returns false if the build has failed by itself. */
    private boolean run(HuntPass pass, Map<String, Integer> tests, double share, Map<String, String> properties)
            throws IOException {
        long end = System.currentTimeMillis() + timeOf(share);
        Map<String, String> all = new HashMap<>(properties);
        all.put(PLAN, writePlan(pass, tests, end).toString());
        log.accept("snag: pass " + pass.number + " of 3: " + pass.doing + ". " + timeLeft());
        Process build = tool.build(all)
                .redirectErrorStream(true)
                .redirectOutput(logOf(pass).toFile())
                .start();
        try {
            build.getOutputStream().close();
            long nextWord = System.currentTimeMillis() + PROGRESS_MILLIS;
            while (!isInterrupted && System.currentTimeMillis() < end + GRACE_MILLIS) {
                if (build.waitFor(100, TimeUnit.MILLISECONDS)) {
                    return build.exitValue() == 0;
                }
                if (System.currentTimeMillis() >= nextWord) {
                    nextWord += PROGRESS_MILLIS;
                    int done = pass.outcomesIn(folder).size();
                    log.accept("snag:   " + (tests.isEmpty() ? tests(done) : done + " of " + tests(tests.size()))
                            + " done. " + timeLeft());
                }
            }
        } catch (InterruptedException e) {
            isInterrupted = true;
        } finally {
            ChildProcesses.end(build);
        }
        return true;
    }

    private Path writePlan(HuntPass pass, Map<String, Integer> tests, long end) throws IOException {
        String head = "pass\t" + pass.word() + "\ndeadline\t" + end + "\ncommand\t" + tool.command() + "\nreplay\t"
                + tool.replayOption() + "\n";
        return Files.writeString(
                folder.resolve(pass.planName()),
                tests.entrySet().stream()
                        .map(test -> "test\t" + test.getValue() + "\t" + test.getKey() + "\n")
                        .collect(Collectors.joining("", head, "")));
    }

    private long timeOf(double share) {
        return (long) (share * (deadline - reserve - System.currentTimeMillis()));
    }

    private String timeLeft() {
        long seconds = Math.max(0, (deadline - System.currentTimeMillis()) / 1_000);
        return String.format(Locale.ROOT, "%d:%02d left.", seconds / 60, seconds % 60);
    }

    private Path logOf(HuntPass pass) {
        return folder.resolve(pass.word() + ".log");
    }

    private static long count(List<HuntPass.Outcome> outcomes, String kind) {
        return outcomes.stream().filter(outcome -> outcome.kind().equals(kind)).count();
    }

    private static String tests(int count) {
        return count + (count == 1 ? " test" : " tests");
    }
}
