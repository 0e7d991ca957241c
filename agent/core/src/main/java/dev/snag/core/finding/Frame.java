package dev.snag.core.finding;

import org.jspecify.annotations.Nullable;

/**
 * The parts of a frame in the JDK's format, {@code loader/module/Class.method(File:line)}.
 *
 * @param line zero if it is not known
 */
public record Frame(
        String className, String method, @Nullable String file, int line, boolean isJdk) {
    /** Never fails: text in another format becomes the method of a class with no name. */
    public static Frame parse(String text) {
        int open = text.endsWith(")") ? text.lastIndexOf('(') : -1;
        String qualified = open < 0 ? text : text.substring(0, open);
        int dot = qualified.lastIndexOf('.');
        int slash = qualified.lastIndexOf('/', dot);
        String className = dot < 0 ? "" : qualified.substring(slash + 1, dot);
        String module = slash < 0 ? "" : qualified.substring(qualified.lastIndexOf('/', slash - 1) + 1, slash);
        boolean isJdk = className.startsWith("java.") || module.startsWith("java.") || module.startsWith("jdk.");

        String place = open < 0 ? "" : text.substring(open + 1, text.length() - 1);
        int colon = place.lastIndexOf(':');
        int line = colon < 0 ? 0 : numberOrZero(place.substring(colon + 1));
        String file = line == 0 ? place : place.substring(0, colon);
        boolean hasFile = !file.isEmpty() && !file.equals("Native Method") && !file.equals("Unknown Source");
        return new Frame(className, qualified.substring(dot + 1), hasFile ? file : null, line, isJdk);
    }

    public String qualifiedMethod() {
        return className + "." + method;
    }

    private static int numberOrZero(String digits) {
        try {
            return Math.max(0, Integer.parseInt(digits));
        } catch (NumberFormatException notALine) {
            return 0;
        }
    }
}
