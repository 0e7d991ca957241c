package dev.snag.api.internal;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares the subject that an assertion names with a finding's. */
public final class Subjects {
    private Subjects() {}

    /** Whether each of the wanted names is among the actual ones. */
    public static boolean match(String wanted, String actual) {
        return Arrays.stream(wanted.split(",", -1))
                .map(name -> patternOf(name.strip()))
                .allMatch(pattern -> Arrays.stream(actual.split(", ", -1)).anyMatch(pattern.asMatchPredicate()));
    }

    /** A name may lack its package and outer classes, and the number that tells like-named locks apart. */
    private static Pattern patternOf(String name) {
        String glob = Arrays.stream(name.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
        return Pattern.compile("(?:.*[.$])?" + glob + "(?:#\\d+)?");
    }
}
