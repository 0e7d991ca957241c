package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tries each thread-unsafe collection through each way of reaching it, in one generated program. */
@LongTest
class CollectionPathsIT {
    private static final List<String> LISTS = List.of("ArrayList", "LinkedList");
    private static final List<String> SETS = List.of("HashSet", "LinkedHashSet", "TreeSet");
    private static final List<String> QUEUES = List.of("ArrayDeque", "PriorityQueue");
    private static final List<String> MAPS =
            List.of("HashMap", "LinkedHashMap", "TreeMap", "IdentityHashMap", "WeakHashMap");
    private static final List<String> COLLECTIONS =
            Stream.of(LISTS, SETS, QUEUES).flatMap(List::stream).toList();

    /** {@code c} is the collection, and {@code v} is what {@code view} made of it. */
    private record Way(List<String> types, String subclassBody, String view, String read) {
        Way(List<String> types, String view, String read) {
            this(types, "", view, read);
        }
    }

    private static final List<Way> WAYS = List.of(
            new Way(COLLECTIONS, "c", "v.size()"),
            new Way(COLLECTIONS, "(Collection<String>) c", "v.contains(KEY)"),
            new Way(COLLECTIONS, "(Iterable<String>) c", "v.forEach(String::length)"),
            new Way(COLLECTIONS, "(Object) c", "v.toString()"),
            new Way(COLLECTIONS, "c", "v.iterator().next()"),
            new Way(COLLECTIONS, "c", "v.stream().count()"),
            new Way(COLLECTIONS, "c", "new ArrayList<>(v)"),
            new Way(COLLECTIONS, "(IntSupplier) c::size", "v.getAsInt()"),
            new Way(COLLECTIONS, "(Predicate<Collection<String>>) Collection::isEmpty", "v.test(c)"),
            new Way(COLLECTIONS, "Collections.unmodifiableCollection(c)", "v.iterator().next()"),
            new Way(COLLECTIONS, "Collections.checkedCollection(c, String.class)", "v.size()"),
            new Way(COLLECTIONS, "Collections.synchronizedCollection(c)", "v.size()"),
            new Way(COLLECTIONS, "Collections.synchronizedCollection(c)", "v.iterator().next()"),
            new Way(COLLECTIONS, "Collections.synchronizedCollection(c)", "v.stream().count()"),
            new Way(COLLECTIONS, "void own() {}", "(Sized) c", "v.size()"),
            new Way(COLLECTIONS, "public boolean add(String e) { return super.add(e); }", "c", "v.size()"),
            new Way(COLLECTIONS, "public int size() { return super.size(); }", "c", "v.size()"),
            new Way(
                    SETS,
                    "public synchronized void clear() { super.clear(); }",
                    "(Collection<String>) c",
                    "v.add(KEY)"),
            new Way(LISTS, "(List<String>) c", "v.get(0)"),
            new Way(LISTS, "c", "v.listIterator(1).previous()"),
            new Way(LISTS, "c", "v.subList(0, 1).get(0)"),
            new Way(LISTS, "Collections.synchronizedList(c)", "v.listIterator().next()"),
            new Way(List.of("TreeSet"), "c.descendingSet()", "v.first()"),
            new Way(List.of("TreeSet"), "c.tailSet(KEY)", "v.iterator().next()"),
            new Way(List.of("ArrayDeque", "LinkedList"), "Collections.asLifoQueue(c)", "v.peek()"),
            new Way(MAPS, "c", "v.get(KEY)"),
            new Way(MAPS, "(Map<String, String>) c", "v.containsKey(KEY)"),
            new Way(MAPS, "c.keySet()", "v.contains(KEY)"),
            new Way(MAPS, "c.values()", "v.stream().count()"),
            new Way(MAPS, "c.entrySet()", "v.iterator().next()"),
            new Way(MAPS, "(UnaryOperator<String>) c::get", "v.apply(KEY)"),
            new Way(MAPS, "Collections.unmodifiableMap(c).entrySet()", "v.iterator().next()"),
            new Way(MAPS, "Collections.checkedMap(c, String.class, String.class)", "v.get(KEY)"),
            new Way(MAPS, "Collections.synchronizedMap(c)", "v.get(KEY)"),
            new Way(MAPS, "Collections.synchronizedMap(c).keySet()", "v.iterator().next()"),
            new Way(MAPS, "Collections.synchronizedMap(c).values()", "v.stream().count()"),
            new Way(MAPS, "void own() {}", "(Sized) c", "v.size()"),
            new Way(MAPS, "public String put(String k, String e) { return super.put(k, e); }", "c", "v.get(KEY)"),
            new Way(List.of("TreeMap"), "c.descendingMap()", "v.firstKey()"),
            new Way(List.of("TreeMap"), "c.tailMap(KEY).keySet()", "v.size()"));

    /** The threads take turns through a plain-mode flag, so nothing orders them and nothing breaks. */
    private static final String PROGRAM = """
        import java.util.*;
        import java.util.concurrent.atomic.AtomicBoolean;
        import java.util.function.*;

        public class Paths {
            static final String KEY = "a";
            interface Sized { int size(); }

            static void inTurn(String name, Runnable write, Runnable read) throws Exception {
                AtomicBoolean written = new AtomicBoolean();
                Thread reader = new Thread(() -> {
                    while (!written.getPlain()) { Thread.yield(); }
                    read.run();
                }, name);
                reader.start();
                write.run();
                written.setPlain(true);
                reader.join();
            }

            public static void main(String[] args) throws Exception {
                Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
                    failure.printStackTrace();
                    Runtime.getRuntime().halt(1);
                });
                CALLS
            }

            CLASSES
        }
        """;

    @TempDir
    Path folder;

    private final List<String> names = new ArrayList<>();

    @Test
    void everyWayIsARaceWithoutALock() throws IOException {
        List<String> readers = run("{ %s; }").findings().stream()
                .flatMap(finding -> finding.threads().stream())
                .toList();
        assertThat(names).hasSizeGreaterThan(200).isSubsetOf(readers);
    }

    @Test
    void noWayIsARaceUnderALock() throws IOException {
        assertThat(run("{ synchronized (c) { %s; } }").findings()).isEmpty();
    }

    private Report run(String access) throws IOException {
        StringBuilder calls = new StringBuilder();
        StringBuilder classes = new StringBuilder();
        for (Way way : WAYS) {
            for (String type : way.types) {
                int number = names.size();
                names.add(type + ": " + way.subclassBody + " " + way.view + ", " + way.read);
                calls.append("way%d();\n".formatted(number));
                classes.append(source(number, type, way, access));
            }
        }
        String program = PROGRAM.replace("CALLS", calls).replace("CLASSES", classes);
        return Launch.ofText(folder, "Paths", program)
                .options("detect=races")
                .run()
                .assertStatus(0)
                .report();
    }

    private String source(int number, String type, Way way, String access) {
        boolean isMap = MAPS.contains(type);
        String jdkType = type + (isMap ? "<String, String>" : "<String>");
        String add = isMap ? "c.put(%1$s, %1$s)" : "c.add(%s)";
        return """
            static class Sub%1$d extends %2$s implements Sized { %3$s }
            static void way%1$d() throws Exception {
                var c = new %4$s();
                %5$s;
                var v = %6$s;
                inTurn("%7$s", () -> %8$s, () -> %9$s);
            }
            """.formatted(
                        number,
                        jdkType,
                        way.subclassBody,
                        way.subclassBody.isEmpty() ? jdkType : "Sub" + number,
                        add.formatted("KEY"),
                        way.view,
                        names.get(number),
                        access.formatted(add.formatted("\"b\"")),
                        access.formatted(way.read));
    }
}
