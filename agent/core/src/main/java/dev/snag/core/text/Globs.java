package dev.snag.core.text;

/** Patterns in which {@code *} is any text and {@code ?} any character. */
public final class Globs {
    private Globs() {}

    /** Only the latest star is ever retried, so the time is at worst the product of the lengths. */
    public static boolean matches(String glob, String text) {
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
