package dev.snag.core.suppress;

import dev.snag.api.internal.TextFiles;
import dev.snag.core.base.StartupException;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.Sighting;
import dev.snag.core.kinds.DataRace;
import dev.snag.core.kinds.Kinds;
import dev.snag.core.text.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a suppressions file. Each line is {@code id=ID}, perhaps with {@code methods=A,B}, or a kind followed by
 * {@code subject=GLOB}, {@code frame=GLOB} or both. A {@code #} at the start of a line or after a space begins a comment.
 */
public final class RuleParser {
    private static final int MAX_MEBIBYTES = 16;
    private static final int MAX_LINE = 10_000;
    private static final List<String> KEYS = List.of("subject", "frame");
    private static final List<String> KINDS =
            Kinds.KNOWN.stream().map(kind -> kind.key).toList();

    /** Editors and web pages leave other spaces, some invisible, where people meant plain ones. */
    private static final Pattern SPACES = Pattern.compile("[\\h\\u200B]+");

    private static final Pattern COMMENT = Pattern.compile("(?:^| )#+");
    private static final Pattern KEY = Pattern.compile("(?:^| )(\\w+) ?=");

    /** Of any kind, since a baseline may hold those of a later release. */
    private static final Pattern ID = Pattern.compile("[a-z][a-z-]*-[0-9a-f]{12}(?:-[0-9]+)?");

    /** As a finding prints it, as a condition, or alone. */
    private static final Pattern ID_PREFIX = Pattern.compile("(?i)id ?[=:] ?|(?=[a-z-]+-[0-9a-f]{12})");

    private static final Pattern METHOD = Pattern.compile("(?=.*[.%])[^ (/*=]+");

    static final Pattern METHODS = Pattern.compile("(?i) methods ?=");

    /** A baseline keeps notes for pruning behind a rule's reason. */
    private static final Pattern BASELINE_NOTES = Pattern.compile("^(baseline:.*?) # .*");

    private final String where;

    private RuleParser(String where) {
        this.where = where;
    }

    public static List<Rule> read(Path file) throws StartupException {
        return parse(textOf(file), file.toString());
    }

    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    public static String withPlainSpaces(String line) {
        return SPACES.matcher(line).replaceAll(" ").strip();
    }

    public static String textOf(Path file) throws StartupException {
        String problem;
        try {
            return TextFiles.read(file, MAX_MEBIBYTES);
        } catch (TextFiles.Unreadable fault) {
            problem = fault.problem;
        } catch (OutOfMemoryError tooLarge) {
            problem = "it does not fit in the heap; give Java more with -Xmx";
        }
        throw new StartupException("cannot read the suppressions file " + file + ": " + problem);
    }

    /** {@code source} names the text in messages. */
    public static List<Rule> parse(String text, String source) throws StartupException {
        List<Rule> rules = new ArrayList<>();
        String above = "";
        boolean inComment = false;
        int number = 0;
        for (String raw : text.lines().toList()) {
            RuleParser parser = new RuleParser(source + ":" + ++number);
            if (raw.length() > MAX_LINE) {
                throw parser.refusal("the line is longer than 10,000 characters");
            }
            String line = withPlainSpaces(raw);
            Matcher hash = COMMENT.matcher(line);
            boolean commented = hash.find();
            String comment = commented ? line.substring(hash.end()).strip() : "";
            String rule = commented ? line.substring(0, hash.start()) : line;
            if (rule.isEmpty()) {
                boolean continues = commented && inComment && above.length() < MAX_LINE;
                above = continues ? (above + " " + comment).strip() : comment;
            } else {
                rules.add(parser.rule(
                        rule,
                        comment.isEmpty()
                                ? above
                                : BASELINE_NOTES.matcher(comment).replaceFirst("$1")));
            }
            inComment = commented && rule.isEmpty();
        }
        return List.copyOf(rules);
    }

    private Rule rule(String text, String reason) throws StartupException {
        Matcher prefix = ID_PREFIX.matcher(text);
        if (prefix.lookingAt()) {
            String[] parts = METHODS.split(text.substring(prefix.end()), 2);
            String id = parts[0].toLowerCase(Locale.ROOT);
            if (!isId(id)) {
                throw refusal("'" + id + "' is not a finding's id, such as data-race-76dfdaa94322");
            }
            return new Rule(
                    text, where, reason, id, parts.length == 1 ? List.of() : methods(id, parts[1]), null, null, null);
        }
        String first = text.split(" ", 2)[0];
        FindingKind kind = kind(first);
        Map<String, String> conditions =
                conditions(text.substring(first.length()).strip());
        String frame = conditions.get("frame");
        if (frame != null && (frame.contains("(") || frame.contains("/"))) {
            throw refusal("a frame is a class and method with no module or line, such as com.acme.Cache.get");
        }
        return new Rule(text, where, reason, null, List.of(), kind, conditions.get("subject"), frame);
    }

    private List<String> methods(String id, String list) throws StartupException {
        if (!id.startsWith(DataRace.KIND.key)) {
            throw refusal("only the id of a data race can be followed by methods=");
        }
        List<String> methods = Stream.of(list.split(",", -1)).map(String::strip).toList();
        for (String method : methods) {
            if (!method.equals(Sighting.UNKNOWN_METHOD)
                    && !METHOD.matcher(method).matches()) {
                throw refusal("'" + method + "' is not a class and method, such as com.acme.Cache.get");
            }
        }
        return methods;
    }

    private @Nullable FindingKind kind(String word) throws StartupException {
        FindingKind kind = Kinds.withKey(word.toLowerCase(Locale.ROOT));
        if (kind == null && !word.equals("*")) {
            String guess = word.contains("=") ? "" : " Did you mean '" + Spelling.nearest(word, KINDS) + "'?";
            throw refusal("'" + word + "' is not a kind." + guess + " A rule starts with " + String.join(", ", KINDS)
                    + ", * or id=");
        }
        return kind;
    }

    /** A value runs up to the next key, since the subject of a cycle has spaces. */
    private Map<String, String> conditions(String text) throws StartupException {
        Matcher key = KEY.matcher(text);
        if (!key.find() || key.start() > 0) {
            throw refusal("the kind must be followed by subject=GLOB, frame=GLOB or both");
        }
        Map<String, String> conditions = new HashMap<>();
        for (boolean more = true; more; ) {
            String name = key.group(1).toLowerCase(Locale.ROOT);
            int start = key.end();
            more = key.find();
            String value =
                    text.substring(start, more ? key.start() : text.length()).strip();
            if (!KEYS.contains(name)) {
                throw refusal(
                        "'" + name + "' is not a condition. Did you mean '" + Spelling.nearest(name, KEYS) + "'?");
            }
            if (value.length() >= 2 && value.startsWith("\"") && value.endsWith("\"")) {
                value = value.substring(1, value.length() - 1);
            }
            if (value.isEmpty()) {
                throw refusal("'" + name + "' has no value");
            }
            if (conditions.put(name, value) != null) {
                throw refusal("'" + name + "' is given twice; write a rule for each");
            }
        }
        return conditions;
    }

    private StartupException refusal(String cause) {
        return new StartupException("bad suppression at " + where + ": " + cause);
    }
}
