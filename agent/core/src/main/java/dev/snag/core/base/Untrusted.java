package dev.snag.core.base;

import java.util.HexFormat;

/** Names of threads, classes and tests are chosen by others, and must stay text on a terminal. */
public final class Untrusted {
    private Untrusted() {}

    /** Shows as escapes the characters with which a name could end a line, steer a terminal or reorder text. */
    public static String printable(String untrusted) {
        StringBuilder safe = new StringBuilder(untrusted.length());
        for (int i = 0; i < untrusted.length(); i++) {
            char each = untrusted.charAt(i);
            int type = Character.getType(each);
            if (type == Character.CONTROL
                    || type == Character.FORMAT
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR) {
                safe.append("\\u").append(HexFormat.of().toHexDigits(each));
            } else {
                safe.append(each);
            }
        }
        return safe.toString();
    }
}
