package dev.snag.core.sharing;

import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Sharing;
import dev.snag.core.options.Options;
import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.code.SharingRow;
import dev.snag.runtime.race.Meetings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;

/**
 * The product's classes and their rows. Rows go by name, so copies of a class in several loaders share them. Where the options do not
 * say which classes are the product's, all that are checked count.
 *
 * <p>The weaver calls it while a class is being loaded, so nothing that may load one of the application's runs under its lock.
 */
public final class Catalogue implements Coverage.SharingSource {
    private static final int MAX_ROWS = 200_000;
    private static final int MAX_TESTS = 20_000;

    /** By the runtime's numbers for them. */
    private static final List<Sharing.State> STATES = List.of(Sharing.State.values());

    private final Options options;
    private final LockNames lockNames;
    private final ProductFiles files;
    private final ProductFiles testFiles;
    private final Map<String, SharingRow> rows = new HashMap<>();
    private final Map<String, ProductClass> classes = new TreeMap<>();
    private final Set<String> loaded = new HashSet<>();
    private final Set<String> unmatchedGlobs;
    private final Map<String, Set<String>> meetings = new TreeMap<>();

    private Predicate<String> countsAsRacy = subject -> true;

    /** Only a hunt or an exploration {@code listsTests}. */
    public Catalogue(Options options, LockNames lockNames, boolean listsTests) {
        this.options = options;
        this.lockNames = lockNames;
        this.files = new ProductFiles(options.productClasses());
        this.testFiles = new ProductFiles(listsTests ? options.testClasses() : List.of());
        this.unmatchedGlobs = new LinkedHashSet<>(options.includes().globs());
        for (String name : files.names()) {
            noteClass(name);
        }
    }

    /** Whether a field of this type can hold an array or a checked JDK object, and says so by its type. */
    public static boolean mayHaveContents(String descriptor) {
        return descriptor.startsWith("[")
                || descriptor.startsWith("Ljava/text/")
                || descriptor.equals("Ljava/lang/StringBuilder;")
                || descriptor.equals("Ljava/lang/Iterable;")
                || descriptor.equals("Ljava/security/MessageDigest;")
                || (descriptor.startsWith("Ljava/util/")
                        && (descriptor.indexOf('/', "Ljava/util/".length()) < 0 || descriptor.endsWith("/Matcher;")));
    }

    /** For a run in which some races are dismissed. Such a race says nothing about its field. */
    public synchronized void countRacesOnlyOn(Predicate<String> subjects) {
        countsAsRacy = subjects;
    }

    /** For every class that is not the JDK's. */
    public synchronized void noteClass(String className) {
        if (!unmatchedGlobs.isEmpty()) {
            unmatchedGlobs.removeAll(options.includes().globsMatching(className));
        }
    }

    public boolean isProduct(String className) {
        return (!options.knowsProject() || files.names().contains(className)) && options.checks(className);
    }

    /** Whether the options list it as the product's. */
    public boolean isListed(String className) {
        return files.names().contains(className);
    }

    public boolean isTest(String className) {
        return testFiles.names().contains(className) && !isListed(className);
    }

    /** Null if the class has no fields, or shows no sign of being made for threads. */
    public synchronized Sharing.@Nullable Sign signOf(String className) {
        ProductClass type = classes.get(className);
        return type == null ? null : type.strongestSign();
    }

    /** Whether it is a singleton, or has static fields that may change or hold something that does. */
    public synchronized boolean mayKeepState(String className) {
        ProductClass type = classes.get(className);
        return type != null && type.mayKeepState();
    }

    /** On how many subjects threads have met in this test. */
    public synchronized int meetingsIn(String test) {
        collectMeetings();
        return meetings.getOrDefault(test, Set.of()).size();
    }

    /** For a class of the product's that is being loaded. Returns false if there is no room for its rows. */
    public synchronized boolean add(ClassNode node) {
        String name = node.name.replace('/', '.');
        if (rows.size() >= MAX_ROWS && !classes.containsKey(name)) {
            return false;
        }
        loaded.add(name);
        describe(node);
        return true;
    }

    public synchronized SharingRow rowOf(String owner, String field) {
        String subject = owner.replace('/', '.').concat(".").concat(field);
        SharingRow row = rows.get(subject);
        if (row == null) {
            row = new SharingRow(subject);
            rows.put(subject, row);
        }
        return row;
    }

    public SharingRow contentsOf(String owner, String field) {
        return rowOf(owner, field.concat("[]"));
    }

    /** Takes what the hooks have queued. */
    public synchronized void collectMeetings() {
        for (Meetings.Meeting meeting : Meetings.IN_TESTS.drain()) {
            String test = meeting.test().name;
            if (test != null && (meetings.size() < MAX_TESTS || meetings.containsKey(test))) {
                Set<String> subjects = meetings.computeIfAbsent(test, unused -> new LinkedHashSet<>());
                if (subjects.size() < Sharing.MAX_PER_TEST) {
                    subjects.add(meeting.row().subject);
                }
            }
        }
    }

    @Override
    public Sharing sharing(boolean isLast) {
        if (isLast) {
            Set<String> seen;
            synchronized (this) {
                seen = Set.copyOf(loaded);
            }
            if (!files.names().isEmpty()) {
                files.readOthers(seen, this::isProduct, this::describe);
            }
            if (hasUnnamedLock()) {
                lockNames.nameUniqueLocks();
            }
        }
        return snapshot();
    }

    private synchronized boolean hasUnnamedLock() {
        for (SharingRow row : rows.values()) {
            LockLabel lock = row.lock;
            if (lock != null && lock.unique && lock.field == null) {
                return true;
            }
        }
        return false;
    }

    private synchronized Sharing snapshot() {
        collectMeetings();
        List<Sharing.Type> types = new ArrayList<>();
        List<Sharing.Row> shown = new ArrayList<>();
        for (Map.Entry<String, ProductClass> each : classes.entrySet()) {
            List<SharingRow> own = each.getValue().rows();
            if (!own.isEmpty()) {
                types.add(new Sharing.Type(
                        each.getKey(),
                        each.getValue().sourceFile,
                        each.getValue().strongestSign()));
            }
            for (SharingRow row : own) {
                boolean isDismissed = row.state == SharingRow.RACY && !countsAsRacy.test(row.subject);
                Sharing.State state = isDismissed ? Sharing.State.ONE_THREAD : STATES.get(row.state);
                shown.add(new Sharing.Row(row.subject, state, state == Sharing.State.LOCKED ? nameOf(row.lock) : null));
            }
        }
        Map<String, Boolean> includes = new LinkedHashMap<>();
        for (String glob : options.includes().globs()) {
            includes.put(glob, !unmatchedGlobs.contains(glob));
        }
        Map<String, List<String>> byTest = new LinkedHashMap<>();
        for (Map.Entry<String, Set<String>> test : meetings.entrySet()) {
            byTest.put(test.getKey(), List.copyOf(test.getValue()));
        }
        return new Sharing(options.detectsRaces(), files.names().size(), loaded.size(), includes, types, shown, byTest);
    }

    private synchronized void describe(ClassNode node) {
        String name = node.name.replace('/', '.');
        if (!node.fields.isEmpty() && !classes.containsKey(name)) {
            classes.put(name, new ProductClass(node, this));
        }
    }

    private static @Nullable String nameOf(@Nullable LockLabel lock) {
        String field = lock == null ? null : lock.field;
        return lock == null || field != null ? field : LockNames.simpleName(lock.type);
    }
}
