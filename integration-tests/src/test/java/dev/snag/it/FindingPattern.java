package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The text of a case's {@code expect:} or {@code allow:} line; {@code cases/README.md} has the grammar. */
final class FindingPattern {
    private static final List<String> KINDS = JsonMapper.shared()
            .readTree(Project.SCHEMA)
            .at("/$defs/finding/properties/kind/examples")
            .valueStream()
            .map(JsonNode::asString)
            .toList();
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|\\S)+");

    private final String text;
    private final List<Predicate<Finding>> conditions = new ArrayList<>();

    FindingPattern(String text) {
        this.text = text;
        Matcher words = WORD.matcher(text);
        List<String> kinds = List.of((words.find() ? words.group() : "").split("\\|", -1));
        assertThat(kinds).as("kinds in '%s'", text).isSubsetOf(KINDS);
        conditions.add(finding -> kinds.contains(finding.kind()));
        while (words.find()) {
            String[] term = words.group().replace("\"", "").split("=", 2);
            assertThat(term).as("name and value in '%s'", text).hasSize(2);
            conditions.add(condition(term[0], term[1]));
        }
    }

    boolean matches(Finding finding) {
        return conditions.stream().allMatch(condition -> condition.test(finding));
    }

    @Override
    public String toString() {
        return text;
    }

    private static Predicate<Finding> condition(String name, String value) {
        List<String> items = List.of(value.split(",", -1));
        return switch (name) {
            case "subject" -> finding -> glob(value).test(finding.subject());
            case "severity" -> finding -> finding.severity().equals(value);
            case "threads" ->
                finding -> items.stream()
                        .allMatch(item -> finding.threads().stream().anyMatch(glob(item)));
            case "mentions" -> finding -> items.stream().allMatch(finding.json().toString()::contains);
            default -> throw new AssertionError("unknown term in a pattern: " + name);
        };
    }

    static Predicate<String> glob(String glob) {
        String regex = Stream.of(glob.split("\\|", -1))
                .map(choice -> Pattern.quote(choice).replace("*", "\\E.*\\Q"))
                .collect(Collectors.joining("|"));
        return Pattern.compile(regex).asMatchPredicate();
    }
}
