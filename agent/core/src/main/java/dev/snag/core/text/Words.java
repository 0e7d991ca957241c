package dev.snag.core.text;

import java.util.List;

/** English for counts and lists. */
public final class Words {
    private Words() {}

    public static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** "a", "a and b", "a, b and c", or "a, b and 7 more". */
    public static String list(List<String> items, int most) {
        if (items.size() > most) {
            return String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
        }
        int last = items.size() - 1;
        return last <= 0
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    public static String quoted(String name) {
        return "\"" + name + "\"";
    }
}
