package dev.snag.core.base;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/**
 * Snag's own log, on standard error. It is not found through {@code LoggerFactory}, which would obey the system
 * properties that the application has set for its own SLF4J.
 */
public final class Log extends LegacyAbstractLogger {
    public static final Logger LOGGER = new Log();

    private static volatile Level threshold = Level.INFO;

    private Log() {
        name = "snag";
    }

    public static void setLevel(Level level) {
        threshold = level;
    }

    @Override
    public boolean isTraceEnabled() {
        return false;
    }

    @Override
    public boolean isDebugEnabled() {
        return threshold == Level.DEBUG;
    }

    @Override
    public boolean isInfoEnabled() {
        return threshold != Level.WARN;
    }

    @Override
    public boolean isWarnEnabled() {
        return true;
    }

    @Override
    public boolean isErrorEnabled() {
        return true;
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
        return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable cause) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        String prefix = level == Level.INFO
                ? ""
                : level == Level.WARN ? "warning: " : level == Level.DEBUG ? "debug: " : "error: ";
        out.println(name + ": " + prefix + Untrusted.printable(MessageFormatter.basicArrayFormat(pattern, arguments)));
        if (cause != null) {
            cause.printStackTrace(out);
        }
        StandardError.print(text.toString());
    }
}
