package dev.snag.runtime;

import java.security.AccessController;
import java.security.PrivilegedAction;
import org.jspecify.annotations.Nullable;

/** Runs Snag's work with its own permissions, whatever a security manager allows the code that has called it. */
@SuppressWarnings("removal")
public final class Privileged {
    /** JDK 24 has done away with security managers. */
    private static final boolean POSSIBLE = Runtime.version().feature() < 24;

    private Privileged() {}

    public static boolean isNeeded() {
        return POSSIBLE && System.getSecurityManager() != null;
    }

    /** For short work. With no manager, it adds none of the JDK's frames to the stack. */
    public static <T extends @Nullable Object> T get(PrivilegedAction<T> work) {
        return isNeeded() ? AccessController.doPrivileged(work) : work.run();
    }

    /** For the life of a thread, during which a manager may come. */
    public static <T extends @Nullable Object> T getFromNowOn(PrivilegedAction<T> work) {
        return POSSIBLE ? AccessController.doPrivileged(work) : work.run();
    }
}
