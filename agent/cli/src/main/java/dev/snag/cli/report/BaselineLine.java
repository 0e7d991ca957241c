package dev.snag.cli.report;

import dev.snag.core.base.Untrusted;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Naming;
import dev.snag.core.finding.Sighting;
import dev.snag.core.finding.Stack;
import dev.snag.core.kinds.DataRace;
import dev.snag.core.kinds.Kinds;
import dev.snag.core.suppress.Rule;
import dev.snag.core.suppress.RuleParser;
import dev.snag.core.suppress.RuleWords;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A line that Snag wrote into a baseline: {@code RULE  # baseline: TITLE # in: METHODS # tests: TESTS}. The last two parts are
 * for pruning, and may be absent.
 *
 * @param places the methods in which the finding lies, unless the rule names them
 * @param tests those that showed it
 * @param hasMoreTests whether others did too, for which there was no room
 */
record BaselineLine(String rule, String title, List<String> places, List<String> tests, boolean hasMoreTests) {
    static final String MARK = "# baseline:";

    /** With the longest words, these keep a line within what a suppressions file allows. */
    private static final int MAX_TESTS = 16;

    private static final int MAX_PLACES = 2;
    private static final int MAX_SUBJECT = 200;

    private static final String PLACES = "in:";
    private static final String TESTS = "tests:";
    private static final String MORE = "...";
    private static final String RACE = DataRace.KIND.title + " on ";
    private static final Pattern NOTE = Pattern.compile(" # ?(?=" + PLACES + "|" + TESTS + ")");

    /** Empty for any other line. */
    static Optional<BaselineLine> parse(String text) {
        String line = RuleParser.withPlainSpaces(text);
        int mark = line.indexOf(MARK);
        if (mark <= 0) {
            return Optional.empty();
        }
        List<String> parts = List.of(NOTE.split(line.substring(mark + MARK.length()), -1));
        List<String> notes = parts.subList(1, parts.size());
        List<String> tests = wordsAfter(TESTS, notes);
        return Optional.of(new BaselineLine(
                line.substring(0, mark).strip(),
                parts.get(0).strip(),
                wordsAfter(PLACES, notes),
                tests.stream().filter(test -> !test.equals(MORE)).toList(),
                tests.contains(MORE)));
    }

    static BaselineLine of(Finding finding, Sighting sighting) {
        List<String> methods = sighting.methods().stream().map(RuleWords::of).toList();
        boolean narrow = !methods.isEmpty() && RuleParser.isId(finding.id());
        // A thread's name must not pass for a note.
        String title = RuleParser.withPlainSpaces(Untrusted.printable(shortened(finding.title(), "...")))
                .replaceAll("(^| )#[# ]*", "$1")
                .strip();
        return new BaselineLine(
                        ruleFor(finding) + (narrow ? " methods=" + String.join(",", methods) : ""),
                        title,
                        narrow ? List.of() : placesOf(finding),
                        List.of(),
                        false)
                .withTests(sighting.tests().stream().map(RuleWords::of).toList(), false);
    }

    /** Whether a line of an older baseline, which names no methods, has accepted this race on a field. */
    static boolean acceptsWholeField(Entry entry) {
        Entry.Suppression suppression = entry.suppression();
        return suppression != null
                && entry.finding().facts().field().isPresent()
                && ("# " + suppression.reason()).startsWith(MARK)
                && entry.finding().aliases().stream()
                        .anyMatch(id -> suppression.rule().equals("id=" + id));
    }

    boolean isForRace() {
        return rule.contains(DataRace.KIND.key);
    }

    /** The field that the rule is for, if it is for one. */
    Optional<String> field() {
        String subject = title.startsWith(RACE) ? title.substring(RACE.length()) : "";
        return Optional.of(subject)
                .filter(name -> name.contains(".") && !name.startsWith("java.") && !name.endsWith("[]"))
                .filter(name -> !name.endsWith("..."));
    }

    /** The fields and methods without any of which the finding cannot recur. */
    Stream<String> code() {
        Stream<String> methods = Rule.isNarrow(rule)
                ? Stream.of(rule.substring(rule.lastIndexOf('=') + 1).split(","))
                        .map(String::strip)
                : places.stream();
        return Stream.concat(methods, field().map(RuleWords::of).stream());
    }

    /** This line, with the tests of a later sighting too. */
    BaselineLine plus(BaselineLine later) {
        return new BaselineLine(rule, title, places.isEmpty() ? later.places : places, tests, hasMoreTests)
                .withTests(Stream.concat(tests.stream(), later.tests.stream()).toList(), later.hasMoreTests);
    }

    /** If they are too many, it keeps some of each class, since a partial run is usually one of whole classes. */
    BaselineLine withTests(Collection<String> all, boolean othersToo) {
        Map<String, Integer> perClass = new HashMap<>();
        Map<String, Integer> turns = new HashMap<>();
        List<String> sorted = new ArrayList<>(new TreeSet<>(all));
        for (String test : sorted) {
            turns.put(test, perClass.merge(test.substring(0, test.lastIndexOf('.') + 1), 1, Integer::sum));
        }
        List<String> kept = sorted.stream()
                .sorted(Comparator.comparing(test -> turns.getOrDefault(test, 0)))
                .limit(MAX_TESTS)
                .sorted()
                .toList();
        return new BaselineLine(rule, title, places, kept, hasMoreTests || othersToo || kept.size() < sorted.size());
    }

    String text() {
        return rule + "  " + MARK + " " + title + note(PLACES, places.stream())
                + note(TESTS, Stream.concat(tests.stream(), hasMoreTests ? Stream.of(MORE) : Stream.empty()));
    }

    /** A report from another tool may have ids of another form. */
    static String ruleFor(Finding finding) {
        return RuleParser.isId(finding.id())
                ? "id=" + Finding.baseOf(finding.id())
                : (Kinds.KNOWN.contains(finding.kind()) ? finding.kind().key : "*") + " subject=\""
                        + shortened(finding.subject(), "").replaceAll("[^\\w.$*\\[\\]]", "?") + "*\"";
    }

    private static List<String> placesOf(Finding finding) {
        Stream<Stack> stacks = finding.edges().isEmpty()
                ? finding.stacks().stream()
                : finding.edges().stream().map(edge -> edge.wants().trace());
        return stacks.flatMap(stack -> stack.site().stream())
                .map(site -> RuleWords.of(Naming.STABLE.ofCode(site.qualifiedMethod())))
                .distinct()
                .sorted()
                .limit(MAX_PLACES)
                .toList();
    }

    private static String note(String key, Stream<String> words) {
        String joined = words.collect(Collectors.joining(" "));
        return joined.isEmpty() ? "" : " # " + key + " " + joined;
    }

    private static List<String> wordsAfter(String key, List<String> notes) {
        return notes.stream()
                .filter(note -> note.startsWith(key))
                .flatMap(note -> Stream.of(note.substring(key.length()).split(" ")))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private static String shortened(String text, String rest) {
        return text.length() <= MAX_SUBJECT ? text : text.substring(0, MAX_SUBJECT) + rest;
    }
}
