package dev.snag.core.text;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Guesses what a misspelt word meant. */
public final class Spelling {
    private Spelling() {}

    public static String nearest(String typed, List<String> choices) {
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        String lower = typed.toLowerCase(Locale.ROOT);
        return Collections.min(
                choices, Comparator.comparingInt(each -> distance.apply(lower, each.toLowerCase(Locale.ROOT))));
    }
}
