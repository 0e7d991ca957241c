package dev.snag.core.base;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * The process's standard error. It bypasses {@code System.err}, which the application may have replaced with its own
 * code, or may be holding in the very deadlock that is being reported.
 */
public final class StandardError {
    private static final OutputStream OUT = new FileOutputStream(FileDescriptor.err);
    private static final Charset CHARSET = charset();

    private StandardError() {}

    public static synchronized void print(String text) {
        try {
            OUT.write(text.getBytes(CHARSET));
        } catch (IOException closed) {
            // There is nowhere left to say so, and the report file has the findings.
        }
    }

    public static boolean hasColour() {
        String noColour = System.getenv("NO_COLOR");
        return noColour == null && !"dumb".equals(System.getenv("TERM")) && isTerminal();
    }

    /** Java can only ask about standard input and output, so where the system does not tell, the answer is no. */
    private static boolean isTerminal() {
        try {
            String device = Path.of("/dev/fd/2").toRealPath().toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | InvalidPathException notATerminal) {
            return false;
        }
    }

    private static Charset charset() {
        String name = System.getProperty("stderr.encoding", System.getProperty("sun.stderr.encoding"));
        try {
            return name == null ? Charset.defaultCharset() : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return Charset.defaultCharset();
        }
    }
}
