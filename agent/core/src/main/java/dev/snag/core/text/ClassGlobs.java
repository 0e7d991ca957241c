package dev.snag.core.text;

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

    public boolean isEmpty() {
        return globs.isEmpty();
    }

    /** A nested class matches if the class around it does. */
    public boolean match(String className) {
        return !globsMatching(className).isEmpty();
    }

    public List<String> globsMatching(String className) {
        List<String> matching = new ArrayList<>(0);
        for (String glob : globs) {
            if (Globs.matches(glob, className) || Globs.matches(glob + "$*", className)) {
                matching.add(glob);
            }
        }
        return matching;
    }

    public List<String> globs() {
        return List.copyOf(globs);
    }

    /** Also matches the classes below a package that is named without a star. */
    public boolean matchClassOrPackage(String className) {
        return match(className) || globs.stream().anyMatch(glob -> Globs.matches(glob + ".*", className));
    }

    @Override
    public String toString() {
        return String.join(":", globs);
    }

    public boolean anyStartsWith(String prefix) {
        for (String glob : globs) {
            if (glob.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }
}
