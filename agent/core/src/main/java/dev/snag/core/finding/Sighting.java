package dev.snag.core.finding;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One way in which a finding has shown, and the tests that it took. Baselines are made from these.
 *
 * @param methods for a race on a field, the one or two that raced, sorted and with {@linkplain Naming#STABLE stable} names;
 *     otherwise none, since the id says where it is
 */
public record Sighting(List<String> methods, List<String> tests) {
    /** Stands for the method of an access whose stack is lost. */
    public static final String UNKNOWN_METHOD = "?";

    public static final int MAX = 1_000;

    /** Where nothing says which test showed which pair, each is taken to have shown all. */
    public static List<Sighting> of(Finding finding, List<Triage.Pair> pairs, List<String> blamed) {
        List<String> tests = capped(Stream.concat(
                blamed.stream(),
                finding.actors().stream()
                        .flatMap(actor -> Stream.of(actor.test(), actor.leftBy()))
                        .filter(Objects::nonNull)));
        return finding.facts().field().isEmpty() || pairs.isEmpty()
                ? List.of(new Sighting(List.of(), tests))
                : pairs.stream()
                        .map(pair -> new Sighting(methodsOf(pair), tests))
                        .distinct()
                        .toList();
    }

    /** One for each set of methods, with the tests of all. */
    static List<Sighting> union(Collection<Sighting> earlier, Collection<Sighting> later) {
        Map<List<String>, Sighting> all = new LinkedHashMap<>();
        Stream.concat(earlier.stream(), later.stream()).forEach(each -> all.merge(each.methods, each, Sighting::plus));
        return all.values().stream().limit(MAX).toList();
    }

    private Sighting plus(Sighting other) {
        return new Sighting(methods, capped(Stream.concat(tests.stream(), other.tests.stream())));
    }

    private static List<String> capped(Stream<String> tests) {
        return tests.distinct().limit(Entry.MAX_TESTS).toList();
    }

    private static List<String> methodsOf(Triage.Pair pair) {
        return Stream.of(pair.earlier().frame(), pair.later().frame())
                .map(frame -> frame.isEmpty()
                        ? UNKNOWN_METHOD
                        : Naming.STABLE.ofCode(Frame.parse(frame).qualifiedMethod()))
                .distinct()
                .sorted()
                .toList();
    }
}
