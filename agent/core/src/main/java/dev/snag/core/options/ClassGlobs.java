package dev.snag.core.options;

import java.util.ArrayList;
import java.util.List;

/** Class-name patterns joined by colons, as in JaCoCo: {@code *} is any text and {@code ?} any character. */
public final class ClassGlobs {
    private final List<String> globs = new ArrayList<>();

    public ClassGlobs(String joined) {
        for (String glob : joined.split(":", -1)) {
            if (!glob.isBlank()) {
                globs.add(glob.strip().replace('/', '.'));
            }
        }
    }

    boolean isEmpty() {
        return globs.isEmpty();
    }

    /** A nested class matches if the class around it does. */
    boolean match(String className) {
        for (String glob : globs) {
            if (matches(glob, className) || matches(glob + "$*", className)) {
                return true;
            }
        }
        return false;
    }

    /** Only the latest star is ever retried, so the time is at worst the product of the lengths. */
    private static boolean matches(String glob, String text) {
        int inGlob = 0;
        int inText = 0;
        int afterStar = -1;
        int retryFrom = 0;
        while (inText < text.length()) {
            char wanted = inGlob < glob.length() ? glob.charAt(inGlob) : 0;
            if (wanted == '*') {
                afterStar = ++inGlob;
                retryFrom = inText;
            } else if (wanted == '?' || wanted == text.charAt(inText)) {
                inGlob++;
                inText++;
            } else if (afterStar >= 0) {
                inGlob = afterStar;
                inText = ++retryFrom;
            } else {
                return false;
            }
        }
        return glob.substring(inGlob).replace("*", "").isEmpty();
    }
}
