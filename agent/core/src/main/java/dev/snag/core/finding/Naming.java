package dev.snag.core.finding;

import java.util.regex.Pattern;

/** How the names of classes, members and locks enter an id. */
public enum Naming {
    /** With {@code N} for each number or random tag that a compiler or a generator chose, so other edits change nothing. */
    STABLE,

    /** As the JVM has them. Releases up to 0.2.0 made ids so, and users have stored those. */
    VERBATIM;

    /** A hidden class's address, and the number that a lambda's class has up to JDK 20. */
    private static final Pattern HIDDEN = Pattern.compile("/0x\\p{XDigit}+|(?<=\\$\\$Lambda)\\$\\d+");

    /** What CGLIB, Guice, Byte Buddy with its users, and Javassist put before a tag. */
    private static final String GENERATOR = "\\$\\$[A-Z]\\w*\\$\\$|_\\$\\$_(?:jvst|javassist_)"
            + "|\\$(?:ByteBuddy|MockitoMock|Hibernate(?:Proxy|BasicProxy|Instantiator)|auxiliary|accessor|original)\\$";

    private static final Pattern TAGGED = Pattern.compile("(" + GENERATOR + ")\\w+");

    /**
     * No name in source starts with a digit, so one after a dollar sign is a compiler's. The other forms are those of Groovy,
     * older Kotlin, Clojure and the JDK's proxies.
     */
    private static final Pattern NUMBERED = Pattern.compile(
            "(\\$|\\$_[^$.]*(?:closure|lambda)|\\$lambda-|\\$[^$.]*__|\\$eval|\\$Proxy|^jdk\\.proxy)\\d+");

    private static final Pattern SPOCK = Pattern.compile("(spock_feature_)\\d+_\\d+");

    /** Whether a class of this name may exist with no class file. */
    public static boolean isMadeAtRunTime(String className) {
        return className.contains("$$")
                || className.contains("$Proxy")
                || TAGGED.matcher(className).find();
    }

    /** For a binary class name, alone or followed by a dot and a member. */
    public String ofCode(String name) {
        if (this == VERBATIM || name.indexOf('$') < 0) {
            return name;
        }
        String stable = HIDDEN.matcher(name).replaceAll("");
        for (Pattern numbered : new Pattern[] {TAGGED, SPOCK, NUMBERED}) {
            stable = numbered.matcher(stable).replaceAll("$1N");
        }
        return stable;
    }

    /** For the name of a lock, which has dots where its class's name has dollar signs. */
    public String ofResource(String name) {
        String binary = name.replace('.', '$');
        String stable = ofCode(binary);
        return stable.equals(binary) ? name : stable;
    }
}
