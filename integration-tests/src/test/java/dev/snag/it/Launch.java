package dev.snag.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Builds the command line of a JVM under the packaged agent. Each launch works in a new folder below the given one. */
final class Launch {
    static final String RMI_ON_LOOPBACK = "-Djava.rmi.server.hostname=127.0.0.1";

    private final Path parent;
    private final List<Path> classPath = new ArrayList<>();
    private final String mainClass;
    private final List<String> options = new ArrayList<>();
    private final List<String> flags = new ArrayList<>();
    private final List<String> arguments = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>();
    private Path agent = Project.AGENT;
    private boolean withAgent = true;
    private boolean withReport = true;
    private boolean onTerminal;
    private String shellScript;

    private Launch(Path parent, Path classes, String mainClass) {
        this.parent = parent;
        this.classPath.add(classes);
        this.mainClass = mainClass;
    }

    static Launch of(Path parent, Class<?> program, String... arguments) {
        Launch launch = new Launch(parent, Project.TEST_CLASSES, program.getName());
        launch.arguments.addAll(List.of(arguments));
        return launch;
    }

    /** Compiles a program in the default package. */
    static Launch ofSource(Path parent, Path source, int release) throws IOException {
        return ofSource(parent, source, release, List.of(), List.of());
    }

    static Launch ofSource(Path parent, Path source, int release, List<Path> libraries, List<String> compilerFlags)
            throws IOException {
        Path classes = Files.createTempDirectory(parent, "classes");
        Jdk.compile(source, release, classes, libraries, compilerFlags);
        return ofClasses(parent, classes, source.getFileName().toString().replace(".java", ""), libraries);
    }

    static Launch ofClasses(Path parent, Path classes, String mainClass, List<Path> libraries) {
        Launch launch = new Launch(parent, classes, mainClass);
        launch.classPath.addAll(libraries);
        return launch;
    }

    static Launch ofText(Path parent, String className, String text) throws IOException {
        Path source = Files.createTempDirectory(parent, "source").resolve(className + ".java");
        return ofSource(parent, Files.writeString(source, text), Jdk.OLDEST);
    }

    /** Where its own classes are. */
    Path classes() {
        return classPath.get(0);
    }

    String mainClass() {
        return mainClass;
    }

    Launch arguments(String... added) {
        arguments.addAll(List.of(added));
        return this;
    }

    Launch options(String... added) {
        options.addAll(List.of(added));
        return this;
    }

    Launch flags(String... added) {
        flags.addAll(List.of(added));
        return this;
    }

    Launch environment(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Moves its own classes into a jar, which an archive of classes needs. */
    Launch fromJar() throws IOException {
        classPath.set(0, Jars.of(classPath.get(0)));
        return this;
    }

    /** Starts another agent before Snag. */
    Launch afterAgent(String jarAndOptions) {
        return environment("JAVA_TOOL_OPTIONS", "-javaagent:" + jarAndOptions);
    }

    /** The same classes, for another run with nothing else set. */
    Launch again() {
        Launch again = new Launch(parent, classPath.get(0), mainClass);
        again.classPath.addAll(classPath.subList(1, classPath.size()));
        return again;
    }

    Launch agent(Path jar) {
        agent = jar;
        return this;
    }

    Launch withoutAgent() {
        withAgent = false;
        return this;
    }

    /** Leaves out the {@code report} option that {@link Run#report} relies on. */
    Launch withoutReport() {
        withReport = false;
        return this;
    }

    /** Runs under util-linux's {@code script}, which gives it a terminal and copies that to standard output. */
    Launch onTerminal() {
        onTerminal = true;
        return environment("TERM", "xterm").environment("SHELL", "/bin/sh");
    }

    /** Runs under a bash script, in which {@code "$@"} is the command. */
    Launch inShell(String script) {
        shellScript = script;
        return this;
    }

    Run start() throws IOException {
        List<String> command = command();
        if (shellScript != null) {
            command.addAll(0, List.of("bash", "-o", "pipefail", "-c", shellScript, "bash"));
        }
        return Run.start(onTerminal ? underScript(command) : command, environment, parent);
    }

    /** Runs it to its end. */
    Run run() throws IOException {
        return start().awaitExit();
    }

    /** Runs it under the {@code explore} command, with the given options of that. */
    Run explore(String... settings) throws IOException {
        List<String> command = new ArrayList<>(List.of(Jdk.tool("java")));
        command.addAll(flags);
        command.addAll(List.of("-jar", agent.toString(), "explore"));
        command.addAll(List.of(settings));
        command.addAll(List.of("-cp", Jdk.pathOf(classPath), mainClass));
        command.addAll(arguments);
        return Run.start(command, environment, parent).awaitExit(Run.PATIENCE.multipliedBy(5));
    }

    private List<String> command() {
        List<String> command = new ArrayList<>(List.of(Jdk.tool("java")));
        if (withAgent) {
            List<String> all = new ArrayList<>(options);
            if (withReport) {
                all.add("report=" + Run.REPORTS);
            }
            command.add("-javaagent:" + agent + (all.isEmpty() ? "" : "=" + String.join(",", all)));
        }
        command.addAll(flags);
        command.addAll(List.of("-cp", Jdk.pathOf(classPath), mainClass));
        command.addAll(arguments);
        return command;
    }

    private static List<String> underScript(List<String> command) {
        String quoted = command.stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        return List.of("script", "--quiet", "--return", "--command", quoted, "/dev/null");
    }
}
