package dev.snag.build.internal;

import dev.snag.api.internal.TextFiles;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The agent's options for a build: the user's, over the plug-in's defaults. The agent alone knows which are valid. */
public final class AgentOptions {
    private static final String PREFIX = "snag.";

    /** The plug-ins' own parameters, and the properties that the recipes define. */
    private static final Set<String> NOT_THE_AGENTS = Set.of(
            "baseline",
            "budget",
            "failOnLibraries",
            "goals",
            "jar",
            "prune",
            "reportOnly",
            "repository",
            "skip",
            "version");

    /** What the hooks take for exploring tests, as system properties. */
    private static final Set<String> THE_HOOKS =
            Set.of("earlyTimeouts", "pastRaces", "replay", "schedules", "seconds", "seed", "spuriousWakeups");

    private static final String HOOKS_PREFIX = "-Ddev.snag.";

    private final Map<String, String> values = new TreeMap<>();
    private final Map<String, String> forHooks = new TreeMap<>();

    private AgentOptions() {}

    /**
     * Gathers the user's options.
     *
     * @param properties the command line's, of which those that start with {@code snag.} win over {@code configured}
     * @param base where relative paths start, since each module's tests have another working folder
     */
    public static AgentOptions of(Map<String, String> configured, Map<?, ?> properties, Path base) throws IOException {
        AgentOptions options = new AgentOptions();
        configured.forEach((key, value) -> options.values.put(key, value == null ? "" : value));
        properties.forEach((name, value) -> {
            String key = name.toString().startsWith(PREFIX) ? name.toString().substring(PREFIX.length()) : null;
            if (key != null && !NOT_THE_AGENTS.contains(key)) {
                options.values.put(key, value.toString());
            }
        });
        String plan = options.values.remove(Hunt.PLAN);
        String config = options.values.remove("config");
        if (config != null) {
            options.addConfig(base.resolve(config));
        }
        for (String key : THE_HOOKS) {
            String value = options.values.remove(key);
            if (value != null) {
                options.forHooks.put(key, value.replaceAll("\\s", ""));
            }
        }
        for (String key : List.of("report", "suppressions")) {
            options.values.computeIfPresent(
                    key,
                    (unused, path) ->
                            path.isBlank() ? path : base.resolve(path.strip()).toString());
        }
        return plan == null ? options : options.hunting(Path.of(plan));
    }

    /** For a build that a {@link Hunt} has started. */
    private AgentOptions hunting(Path plan) {
        AgentOptions copy = with("failTests", "off");
        if (plan.endsWith(HuntPass.EXPLORE.planName())) {
            copy.values.put("explore", "on");
        }
        copy.forHooks.put("hunt", plan.toString());
        return copy;
    }

    public boolean hunts() {
        return forHooks.containsKey("hunt");
    }

    /** The agent reads one config file, and that is the plug-in's. */
    private void addConfig(Path file) throws IOException {
        Properties properties;
        try {
            properties = TextFiles.readConfig(file);
        } catch (TextFiles.Unreadable fault) {
            throw new IOException("cannot read the config file " + file + ": " + fault.problem, fault);
        }
        for (String name : properties.stringPropertyNames()) {
            values.putIfAbsent(
                    name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : name, properties.getProperty(name));
        }
    }

    public boolean isEmpty() {
        return values.isEmpty();
    }

    public Optional<Path> path(String key) {
        return Optional.ofNullable(values.get(key)).map(Path::of);
    }

    /** A copy that has this value unless the user has given another. */
    public AgentOptions withDefault(String key, String value) {
        return with(key, values.getOrDefault(key, value));
    }

    AgentOptions with(String key, String value) {
        AgentOptions copy = new AgentOptions();
        copy.values.putAll(values);
        copy.forHooks.putAll(forHooks);
        copy.values.put(key, value);
        return copy;
    }

    /** A copy under which every test is explored. */
    public AgentOptions exploring() {
        AgentOptions copy = withDefault("explore", "on");
        copy.forHooks.put("explore", "true");
        return copy;
    }

    public boolean exploresAll() {
        return forHooks.containsKey("explore");
    }

    /** The JVM's arguments that tell the hooks how to explore or hunt. Only a JVM that can do so gets any. */
    List<String> argumentsForHooks() {
        List<String> arguments = new ArrayList<>();
        if (hunts() || values.getOrDefault("explore", "").strip().equalsIgnoreCase("on")) {
            forHooks.forEach((key, value) -> arguments.add(HOOKS_PREFIX + key + "=" + value));
            path("report").ifPresent(folder -> arguments.add(HOOKS_PREFIX + "outcomes=" + folder));
        }
        if (hunts()) {
            // What a test touches is told from the time in which it runs.
            arguments.add("-Djunit.jupiter.execution.parallel.enabled=false");
        }
        if (exploresAll() || (hunts() && !forHooks.getOrDefault("hunt", "").endsWith(HuntPass.WATCH.planName()))) {
            // A test's time-out is meant for one run of it.
            arguments.add("-Djunit.jupiter.execution.timeout.mode=disabled");
        }
        return arguments;
    }

    /** A copy for a test JVM of this project. The baseline need not exist. */
    public AgentOptions forTests(Collection<File> product, Collection<File> tests, Path baseline, Path reports)
            throws IOException {
        AgentOptions all = withDefault("report", reports.toString()).withDefault("timeoutFactor", "3");
        if (!product.isEmpty()) {
            all.values.putIfAbsent("productClasses", joined(product));
        }
        if (!tests.isEmpty()) {
            all.values.putIfAbsent("testClasses", joined(tests));
        }
        boolean refuses = !values.getOrDefault("detect", "").strip().equalsIgnoreCase("races");
        if (Files.exists(baseline)) {
            // Deciding whether to refuse holds a thread up, which can spoil a test that deadlocks on purpose.
            refuses &= !Baselines.textOf(baseline).contains("id=deadlock-");
            all.values.put("baseline", baseline.toString());
        }
        if (refuses) {
            // The test that deadlocks then fails, and the others still run.
            all.values.putIfAbsent("onDeadlock", "throw");
        }
        return all;
    }

    /** Writes them to a file, since a path may hold any character, and returns the JVM's arguments. */
    List<String> argumentsFor(Path agent, Path file) throws IOException {
        Properties properties = new Properties();
        properties.putAll(values);
        Files.createDirectories(file.toAbsolutePath().getParent());
        try (Writer out = Files.newBufferedWriter(file)) {
            properties.store(out, "Written by Snag's plug-in");
        }
        return List.of("-javaagent:" + agent, "-Dsnag.config=" + file);
    }

    private static String joined(Collection<File> entries) {
        return entries.stream().map(File::getPath).collect(Collectors.joining(File.pathSeparator));
    }
}
