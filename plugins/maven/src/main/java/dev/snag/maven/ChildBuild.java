package dev.snag.maven;

import dev.snag.build.internal.ChildProcesses;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.jspecify.annotations.Nullable;

/**
 * Runs the present Maven command again, in a process of its own and with other goals. A forked lifecycle would end at
 * a failing test, before the summary, and neither core extensions nor Maven 4 allow a second build in one JVM.
 */
final class ChildBuild {
    private static final String MARK = "dev.snag.check";

    private final MavenSession session;
    private final MavenExecutionRequest request;
    private final List<String> command = new ArrayList<>();

    ChildBuild(MavenSession session, List<String> goals) {
        this.session = session;
        this.request = session.getRequest();
        command.addAll(List.of(launcher(), "--batch-mode", "--fail-at-end"));
        addFiles();
        addModules();
        addSwitches();
        session.getUserProperties().forEach((name, value) -> command.add("-D" + name + "=" + value));
        // A cached module runs no tests, and this build's results must not stand in for an ordinary one's.
        command.addAll(List.of("-Dmaven.build.cache.enabled=false", "-D" + MARK + "=true"));
        command.addAll(goals);
    }

    static boolean isThis(MavenSession session) {
        return session.getUserProperties().containsKey(MARK);
    }

    /** What starts it. A property that the user has given wins over one of these. */
    ProcessBuilder with(Map<String, String> properties) {
        List<String> all = new ArrayList<>(command);
        properties.forEach((name, value) -> {
            if (!session.getUserProperties().containsKey(name)) {
                all.add("-D" + name + "=" + value);
            }
        });
        ProcessBuilder builder = new ProcessBuilder(all).redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        // The command has what this variable gave, and it may name goals.
        builder.environment().remove("MAVEN_ARGS");
        return builder.directory(workingFolder());
    }

    /** Shows its output, and returns whether it has succeeded. */
    boolean run() throws IOException {
        Process maven = with(Map.of()).start();
        Thread atExit = new Thread(() -> ChildProcesses.end(maven));
        Runtime.getRuntime().addShutdownHook(atExit);
        try (BufferedReader output = maven.inputReader()) {
            maven.getOutputStream().close();
            // That build's verdict is not the last word.
            output.lines().filter(line -> !line.endsWith("] BUILD SUCCESS")).forEach(System.out::println);
            return maven.waitFor() == 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while the tests ran");
        } finally {
            ChildProcesses.end(maven);
        }
    }

    private File workingFolder() {
        return new File(session.getSystemProperties().getProperty("user.dir", "."));
    }

    /** That of this very Maven, unless it is embedded in another program. */
    private String launcher() {
        String name = File.separatorChar == '\\' ? "mvn.cmd" : "mvn";
        Path own = Path.of(session.getSystemProperties().getProperty("maven.home", ""), "bin", name);
        return own.isAbsolute() && Files.isExecutable(own) ? own.toString() : name;
    }

    private void addFiles() {
        addFile("--file", request.getPom());
        addFile("--settings", request.getUserSettingsFile());
        addFile("-gs", request.getGlobalSettingsFile());
        addFile("--toolchains", request.getUserToolchainsFile());
        addFile("-gt", request.getGlobalToolchainsFile());
        command.add("-Dmaven.repo.local=" + session.getLocalRepository().getBasedir());
    }

    private void addFile(String option, @Nullable File file) {
        if (file != null && file.isFile()) {
            command.addAll(List.of(option, file.getAbsolutePath()));
        }
    }

    /** Names those that were chosen, by whichever options. */
    private void addModules() {
        if (session.getProjects().size() < session.getAllProjects().size()) {
            command.add("--projects");
            command.add(session.getProjects().stream()
                    .map(module -> module.getGroupId() + ":" + module.getArtifactId())
                    .collect(Collectors.joining(",")));
        }
        addIf(!request.isRecursive(), "--non-recursive");
    }

    private void addSwitches() {
        // Maven 4 fails on a profile that does not exist, unless a question mark allows that.
        String mark =
                session.getSystemProperties().getProperty("maven.version", "").startsWith("3.") ? "" : "?";
        request.getActiveProfiles().forEach(profile -> command.add("-P" + mark + profile));
        request.getInactiveProfiles().forEach(profile -> command.add("-P!" + mark + profile));
        addIf(request.isOffline(), "--offline");
        addIf(request.isUpdateSnapshots(), "--update-snapshots");
        addIf(request.isNoSnapshotUpdates(), "--no-snapshot-updates");
        addIf(
                MavenExecutionRequest.CHECKSUM_POLICY_FAIL.equals(request.getGlobalChecksumPolicy()),
                "--strict-checksums");
        addIf(request.isShowErrors(), "--errors");
        addIf(request.getLoggingLevel() == MavenExecutionRequest.LOGGING_LEVEL_DEBUG, "-X");
        addIf(request.getLoggingLevel() >= MavenExecutionRequest.LOGGING_LEVEL_ERROR, "--quiet");
        addIf(request.getDegreeOfConcurrency() > 1, "-T" + request.getDegreeOfConcurrency());
        command.add("--no-transfer-progress");
    }

    private void addIf(boolean condition, String option) {
        if (condition) {
            command.add(option);
        }
    }
}
