package dev.snag.core.coroutine;

import org.jspecify.annotations.Nullable;

/**
 * The compiler gives the code of an inline function, such as {@code withLock}, lines past the end of the file. A table in the format
 * of JSR 45 leads back from those to the call. This runs inside the transformer, so it uses little of the JDK.
 */
public final class InlinedLines {
    private InlinedLines() {}

    /** The line itself, unless the table has it. */
    public static int callSiteOf(int line, @Nullable String table) {
        int stratum = table == null ? -1 : table.indexOf("*S KotlinDebug");
        int lines = table == null || stratum < 0 ? -1 : table.indexOf("*L\n", stratum);
        if (table == null || lines < 0) {
            return line;
        }
        try {
            // Each row reads "call#file:first" or "call#file:first,count".
            for (String row : table.substring(lines + "*L\n".length()).split("\n", -1)) {
                if (row.startsWith("*")) {
                    break;
                }
                String[] inlined = row.substring(row.indexOf(':') + 1).split(",", -1);
                int offset = line - Integer.parseInt(inlined[0]);
                if (offset >= 0 && offset < (inlined.length > 1 ? Integer.parseInt(inlined[1]) : 1)) {
                    return Integer.parseInt(row.substring(0, Math.max(0, row.indexOf('#'))));
                }
            }
            return line;
        } catch (NumberFormatException otherFormat) {
            return line;
        }
    }
}
