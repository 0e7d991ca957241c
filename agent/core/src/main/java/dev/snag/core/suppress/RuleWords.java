package dev.snag.core.suppress;

import java.util.HexFormat;

/** The names of methods and tests may hold any character, and in a rule each must be one word. */
public final class RuleWords {
    /** A longer word is cut, and ends in a hash of the whole. */
    private static final int MAX_LENGTH = 400;

    private RuleWords() {}

    public static boolean mayBeCut(String word) {
        return word.length() >= MAX_LENGTH;
    }

    /** Names are compared in this form, so nothing turns it back. */
    public static String of(String name) {
        StringBuilder word = new StringBuilder();
        for (int i = 0; i < name.length() && word.length() < MAX_LENGTH; i++) {
            char each = name.charAt(i);
            if (Character.isLetterOrDigit(each) || "._$<>[]-?".indexOf(each) >= 0) {
                word.append(each);
            } else {
                word.append('%').append(HexFormat.of().toHexDigits(each));
            }
        }
        return word.length() < MAX_LENGTH
                ? word.toString()
                : word + "%" + HexFormat.of().toHexDigits(name.hashCode());
    }
}
