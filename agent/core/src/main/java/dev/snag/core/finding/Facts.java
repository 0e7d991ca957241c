package dev.snag.core.finding;

import java.util.List;
import java.util.Optional;

/**
 * What a detector saw, as names and locations and never the application's values. Words are made from it only when it is
 * printed or stored. The package {@code kinds} has the implementations.
 *
 * <p>The command line reads findings in a JVM that has no runtime, so no part may be of one of the runtime's types.
 */
public interface Facts {
    /** A field, by the binary name of the class that declares it. */
    record Field(String className, String name) {
        public static Field named(String qualified) {
            int dot = qualified.lastIndexOf('.');
            return new Field(qualified.substring(0, Math.max(dot, 0)), qualified.substring(dot + 1));
        }
    }

    FindingKind kind();

    /** What tells this bug from others of its kind: names in any order, and no line numbers. */
    List<String> identity(Naming naming);

    /** The same across runs, machines and unrelated edits. */
    default String id() {
        return kind().idOf(identity(Naming.STABLE));
    }

    /** The id that releases up to 0.2.0 gave it. It differs only if generated names are part of it. */
    default String formerId() {
        return kind().idOf(identity(Naming.VERBATIM));
    }

    String subject();

    /** What happened, in a sentence or a few. */
    String summary();

    /** The likely fix, as the end of a sentence. */
    String advice();

    default Severity severity() {
        return Severity.ERROR;
    }

    /** The field that is the subject, if one is. */
    default Optional<Field> field() {
        return Optional.empty();
    }

    /** A race's earlier and later access. */
    default List<Access> accesses() {
        return List.of();
    }

    /** The threads of a cycle or a hang. */
    default List<Edge> edges() {
        return List.of();
    }

    /** In a hang, the other threads that might have ended the wait. */
    default List<Party> parties() {
        return List.of();
    }

    /** What must be true of the program for the finding to hold, as clauses. */
    default List<String> assumptions() {
        return List.of();
    }
}
