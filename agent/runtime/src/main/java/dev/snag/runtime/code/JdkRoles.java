package dev.snag.runtime.code;

import dev.snag.runtime.Vm;
import java.util.ArrayList;
import java.util.List;

/** The role of each JDK class, by the longest prefix of its name. A class that is not listed is {@code PRIVATE}. */
public final class JdkRoles {
    private static final List<String> PREFIXES = new ArrayList<>();
    private static final List<Role> ROLES = new ArrayList<>();

    private static final String[] REGISTRIES = {
        "java.lang.ThreadGroup",
        "java.lang.System",
        "java.lang.management.",
        "java.time.zone.",
        "javax.management.",
        "javax.net.",
        "javax.security.",
        "sun.misc.Signal"
    };

    /** Housekeeping whose objects are no safer to share than what is put into them. */
    private static final String[] NOT_REGISTRIES = {
        "java.lang.",
        "java.io.",
        "java.math.",
        "java.text.",
        "java.time.",
        "java.util.Calendar",
        "java.util.Date",
        "java.util.Random",
        "java.util.Scanner",
        "java.util.Formatter",
        "java.util.WeakHashMap",
        "java.util.logging.LogRecord",
        "java.util.regex.",
        "java.util.zip.",
        "jdk.internal.reflect.",
        "jdk.proxy"
    };

    static {
        assign(Role.SHARED, "java.util.", "Collections$Synchronized Hashtable Observable Properties Stack Vector");
        assign(Role.SHARED, "java.lang.", "StringBuffer");

        assign(Role.PRIVATE, "java.lang.", "Process");
        assign(Role.PRIVATE, "jdk.internal.lang.", "LazyConstant");
        assign(Role.PRIVATE, "java.util.logging.", "MemoryHandler");
        assign(Role.PRIVATE, "java.util.concurrent.", "ForkJoinPool$Invoke ForkJoinPool$Timeout");

        assign(Role.CONTRACT, "java.util.concurrent.", "locks. ConcurrentHashMap CountDownLatch Semaphore");
        assign(Role.CONTRACT, "java.util.concurrent.", "ForkJoinPool DelayScheduler");
        assign(Role.CONTRACT, "java.util.concurrent.atomic.", "Striped64 LongAdder LongAccumulator");
        assign(Role.CONTRACT, "java.util.concurrent.atomic.", "DoubleAdder DoubleAccumulator");

        assign(Role.INCIDENTAL, "java.lang.", "ClassLoader");
        assign(Role.INCIDENTAL, "java.io.", "Buffered Console ObjectStreamClass ClassCache Print Reader Writer");
        assign(Role.INCIDENTAL, "java.net.", "InetAddress URL");
        assign(Role.INCIDENTAL, "java.", "math. nio.Bits nio.charset. security. text. time.");
        assign(Role.INCIDENTAL, "java.util.", "Calendar Currency Date Formatter Locale Random ResourceBundle");
        assign(Role.INCIDENTAL, "java.util.", "ServiceLoader SimpleTimeZone SplittableRandom TimeZone UUID");
        assign(Role.INCIDENTAL, "java.util.", "ListResourceBundle PropertyResourceBundle Scanner");
        assign(Role.INCIDENTAL, "java.util.", "jar. logging. random. regex. spi. zip.");
        assign(Role.INCIDENTAL, "java.util.concurrent.", "Executors$DefaultThreadFactory ThreadLocalRandom");
        assign(Role.INCIDENTAL, "javax.", "crypto.");
        assign(Role.INCIDENTAL, "jdk.internal.", "lang. logger. misc.InternalLock");
        assign(Role.INCIDENTAL, "sun.", "nio.cs. security. text. util.");
        assign(
                Role.INCIDENTAL,
                "sun.net.",
                "ProgressMonitor www.Mime www.protocol.file. www.protocol.jar. www.protocol.jrt.");

        assign(Role.UNTOUCHED, "java.", "lang. snag. util.WeakHashMap");
        assign(Role.UNTOUCHED, "jdk.", "jfr. proxy");
        assign(Role.UNTOUCHED, "jdk.internal.", "access. classfile. constant. event. foreign. jimage. jrtfs. loader.");
        assign(Role.UNTOUCHED, "jdk.internal.", "math. misc. module. org. perf. ref. reflect. util. vm.");
        assign(Role.UNTOUCHED, "sun.", "instrument. invoke. launcher. management. reflect.");
        assign(Role.UNTOUCHED, "com.sun.", "management. proxy.");
    }

    private JdkRoles() {}

    /** The role of the JDK class with this binary name. */
    public static Role of(String className) {
        Role role = Role.PRIVATE;
        int longest = 0;
        for (int i = 0; i < PREFIXES.size(); i++) {
            String prefix = PREFIXES.get(i);
            if (prefix.length() > longest && className.startsWith(prefix)) {
                longest = prefix.length();
                role = ROLES.get(i);
            }
        }
        return role;
    }

    public static Role of(Class<?> type) {
        return Vm.isJdk(type) ? of(type.getName()) : Role.APPLICATION;
    }

    /**
     * Whether the JDK class may keep an object for the application, and hand it back or call it on another thread, by means
     * that Snag does not follow. An interface of {@code javax} may well be implemented by such a class.
     */
    public static boolean keepsObjects(String className) {
        for (String prefix : REGISTRIES) {
            if (className.startsWith(prefix)) {
                return true;
            }
        }
        if (className.equals("java.lang.Thread")) {
            return true;
        }
        for (String prefix : NOT_REGISTRIES) {
            if (className.startsWith(prefix)) {
                return false;
            }
        }
        return of(className).isHousekeeping();
    }

    private static void assign(Role role, String stem, String endings) {
        for (String ending : endings.split(" ", -1)) {
            PREFIXES.add(stem + ending);
            ROLES.add(role);
        }
    }
}
