package dev.snag.core.options;

import dev.snag.api.internal.TextFiles;
import dev.snag.core.base.StartupException;
import dev.snag.core.suppress.Rule;
import dev.snag.core.suppress.RuleParser;
import dev.snag.core.text.ClassGlobs;
import dev.snag.core.text.Spelling;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/** Gathers the options: the agent's arguments win over {@code -Dsnag.*}, and those over the {@code config} file. */
public final class OptionParser {
    private static final String PROPERTY_PREFIX = "snag.";
    private static final List<String> KEYS = List.of(
            "baseline",
            "builtInSuppressions",
            "changeJvmFlags",
            "config",
            "console",
            "detect",
            "exact",
            "excludes",
            "exitCode",
            "explore",
            "failOn",
            "failTests",
            "includes",
            "junit4",
            "log",
            "onDeadlock",
            "onStuckTest",
            "productClasses",
            "report",
            "stallSeconds",
            "stallTestSeconds",
            "suppressions",
            "testClasses",
            "timeoutFactor");

    private record Setting(String value, String source) {}

    private final Map<String, Setting> settings = new HashMap<>();

    private OptionParser() {}

    public static Options parse(@Nullable String arguments, Properties systemProperties) throws StartupException {
        OptionParser parser = new OptionParser();
        parser.readArguments(arguments == null ? "" : arguments);
        for (String name : new TreeSet<>(systemProperties.stringPropertyNames())) {
            if (name.startsWith(PROPERTY_PREFIX)) {
                parser.set(
                        name.substring(PROPERTY_PREFIX.length()), systemProperties.getProperty(name), " in -D" + name);
            }
        }
        Path config = parser.path("config", "a properties file");
        if (config != null) {
            parser.readFile(config);
        }
        return parser.options();
    }

    private void readArguments(String arguments) throws StartupException {
        for (String pair : arguments.split(",", -1)) {
            int equals = pair.indexOf('=');
            if (equals >= 0) {
                set(pair.substring(0, equals), pair.substring(equals + 1), "");
            } else if (!pair.isBlank()) {
                set(pair, "", "");
            }
        }
    }

    private void readFile(Path file) throws StartupException {
        Properties properties;
        try {
            properties = TextFiles.readConfig(file);
        } catch (TextFiles.Unreadable fault) {
            throw new StartupException("cannot read the config file " + file + ": " + fault.problem);
        }
        for (String name : new TreeSet<>(properties.stringPropertyNames())) {
            String key = name.startsWith(PROPERTY_PREFIX) ? name.substring(PROPERTY_PREFIX.length()) : name;
            if (key.equals("config")) {
                throw new StartupException("option 'config' in " + file + ": one config file cannot name another");
            }
            set(key, properties.getProperty(name), " in " + file);
        }
    }

    private void set(String key, String value, String source) throws StartupException {
        String name = key.strip();
        if (!KEYS.contains(name)) {
            throw new StartupException("unknown option '" + name + "'" + source + ". Did you mean '"
                    + Spelling.nearest(name, KEYS) + "'? The options are " + String.join(", ", KEYS) + ".");
        }
        settings.putIfAbsent(name, new Setting(value.strip(), source));
    }

    private Options options() throws StartupException {
        List<Rule> rules = new ArrayList<>();
        for (String key : List.of("suppressions", "baseline")) {
            Path file = path(key, "a file");
            if (file != null) {
                rules.addAll(RuleParser.read(file));
            }
        }
        Options options = new Options(
                choice("detect", Options.Detect.values()),
                path("report", "a folder"),
                globs("includes"),
                globs("excludes"),
                choice("onDeadlock", Options.OnDeadlock.values()),
                number("exitCode", 1, 255, 0),
                List.copyOf(rules),
                choice("builtInSuppressions", List.of("on", "off")) == 0,
                globs("failOn"),
                choice("failTests", List.of("on", "off")) == 0,
                classPath("productClasses"),
                classPath("testClasses"),
                choice("log", new Level[] {Level.INFO, Level.WARN, Level.DEBUG}),
                choice("onStuckTest", List.of("halt", "abandon")) == 1,
                choice("junit4", List.of("off", "on")) == 1,
                number("console", 0, 65_535, -1),
                choice("explore", List.of("off", "on")) == 1,
                choice("changeJvmFlags", List.of("on", "off")) == 0,
                choice("exact", List.of("off", "on")) == 1,
                number("stallSeconds", 1, 86_400, 10),
                number("stallTestSeconds", 1, 86_400, 60),
                number("timeoutFactor", 1, 100, 1));
        if (options.explores() && options.detect() != Options.Detect.ALL) {
            throw new StartupException("option 'explore' needs detect=all, and so the agent from the JVM's start.");
        }
        if (!options.detectsDeadlocks() && options.onDeadlock() != Options.OnDeadlock.REPORT) {
            throw new StartupException(
                    "option 'onDeadlock' needs detect=all or detect=deadlocks, but 'detect' is races.");
        }
        return options;
    }

    private <E extends Enum<E>> E choice(String key, E[] values) throws StartupException {
        List<String> names = new ArrayList<>();
        for (E value : values) {
            names.add(value.name().toLowerCase(Locale.ROOT));
        }
        return values[choice(key, names)];
    }

    /** The index of the chosen name. The first is the default. */
    private int choice(String key, List<String> names) throws StartupException {
        Setting setting = settings.get(key);
        int index = setting == null ? 0 : names.indexOf(setting.value.toLowerCase(Locale.ROOT));
        if (setting == null || index >= 0) {
            return index;
        }
        String guess =
                setting.value.isEmpty() ? "" : ". Did you mean '" + Spelling.nearest(setting.value, names) + "'?";
        throw badValue(key, setting, "one of " + String.join(", ", names) + (guess.isEmpty() ? "." : guess));
    }

    private @Nullable Path path(String key, String expected) throws StartupException {
        Setting setting = settings.get(key);
        if (setting == null) {
            return null;
        }
        if (setting.value.isEmpty()) {
            throw badValue(key, setting, expected + ".");
        }
        try {
            return Path.of(setting.value);
        } catch (InvalidPathException e) {
            throw badValue(key, setting, expected + " (" + e.getReason() + ").");
        }
    }

    /** They need not exist, since a module may have no classes. */
    private List<Path> classPath(String key) throws StartupException {
        String expected = "folders and jars, joined as in a class path";
        Setting setting = settings.get(key);
        List<Path> entries = new ArrayList<>();
        if (setting == null) {
            return entries;
        }
        try {
            for (String entry : setting.value.split(File.pathSeparator, -1)) {
                if (!entry.isBlank()) {
                    entries.add(Path.of(entry.strip()).toAbsolutePath());
                }
            }
        } catch (InvalidPathException e) {
            throw badValue(key, setting, expected + " (" + e.getReason() + ").");
        }
        if (entries.isEmpty()) {
            throw badValue(key, setting, expected + ".");
        }
        return entries;
    }

    private ClassGlobs globs(String key) throws StartupException {
        Setting setting = settings.get(key);
        ClassGlobs globs = new ClassGlobs(setting == null ? "" : setting.value);
        if (setting != null && (globs.isEmpty() || setting.value.contains(",") || setting.value.contains(";"))) {
            throw badValue(key, setting, "class globs joined by ':', such as com.acme.*:org.acme.Main.");
        }
        return globs;
    }

    private int number(String key, int least, int most, int absent) throws StartupException {
        Setting setting = settings.get(key);
        if (setting == null) {
            return absent;
        }
        int number = setting.value.matches("[0-9]{1,5}") ? Integer.parseInt(setting.value) : -1;
        if (number < least || number > most) {
            throw badValue(key, setting, "a number from " + least + " to " + most + ".");
        }
        return number;
    }

    private static StartupException badValue(String key, Setting setting, String expected) {
        String found = setting.value.isEmpty() ? "no value" : "bad value '" + setting.value + "'";
        return new StartupException(found + " for option '" + key + "'" + setting.source + ": it must be " + expected);
    }
}
