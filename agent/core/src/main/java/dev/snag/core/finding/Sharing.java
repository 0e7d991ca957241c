package dev.snag.core.finding;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one JVM, or a whole build, has checked.
 *
 * @param races whether accesses were checked at all
 * @param productClasses how many class files the option of that name leads to
 * @param checkedClasses how many of the product's classes were loaded and checked
 * @param includes for each glob of that option, whether any class matched it
 * @param meetings for each test, the subjects on which threads met
 */
public record Sharing(
        boolean races,
        int productClasses,
        int checkedClasses,
        Map<String, Boolean> includes,
        List<Type> classes,
        List<Row> rows,
        Map<String, List<String>> meetings) {
    /** The most subjects that are named for one test. */
    public static final int MAX_PER_TEST = 100;

    /** The later one wins. They are in the order of the runtime's numbers for them. */
    public enum State {
        UNUSED,
        ONE_THREAD,
        READ_ONLY,
        LOCKED,
        ORDERED,
        RACY;

        public boolean isShared() {
            return compareTo(READ_ONLY) >= 0;
        }
    }

    /** Why a class seems to be meant for several threads, the strongest sign first. */
    public enum Sign {
        SINGLETON("a framework's singleton"),
        STATIC_STATE("keeps static state"),
        LOCKS("takes locks"),
        CONCURRENT_FIELDS("has volatile or concurrent fields");

        public final String text;

        Sign(String text) {
            this.text = text;
        }
    }

    /** A field, or with {@code []} after its name its contents. Only a locked one has a lock. */
    public record Row(String subject, State state, @Nullable String lock) {
        public String className() {
            return subject.substring(0, Math.max(0, subject.lastIndexOf('.')));
        }

        public Row orHigher(Row other) {
            return other.state.compareTo(state) > 0 ? other : this;
        }
    }

    /** A class that has a row. */
    public record Type(
            String name,
            @Nullable String sourceFile,
            @Nullable Sign madeForThreads) {}
}
