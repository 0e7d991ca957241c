package dev.snag.cli.report;

import dev.snag.cli.BadInputException;
import dev.snag.core.base.LoadedClasses;
import dev.snag.core.base.Problems;
import dev.snag.core.finding.Naming;
import dev.snag.core.suppress.RuleWords;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/**
 * The project's compiled classes, which tell what is gone. It takes names as rules spell them.
 *
 * <p>A class is gone only if its package is still here. Otherwise it may be a library's, or lie in a module that was not built.
 */
final class ProjectClasses {
    /** With these, nothing is gone. */
    static final ProjectClasses NONE = new ProjectClasses();

    private static final int MAX_CLASS_BYTES = 64 << 20;

    /** A test's name does not mark where its class ends, so the package is taken to end before the first capital. */
    private static final Pattern NAME = Pattern.compile("((?:\\p{Ll}[^.]*\\.)*)(\\p{Lu}[^.]*)(?:\\.(.*))?");

    private static final Pattern IDENTIFIER = Pattern.compile("\\p{javaJavaIdentifierPart}+");
    private static final Pattern INDICES = Pattern.compile("\\[.*");

    /** Anonymous classes that have one stable name share one. */
    private record Shape(Set<String> members, Set<String> supertypes) {}

    private final Map<String, Shape> shapes = new HashMap<>();

    /** Each ends in a dot, but for the unnamed one. */
    private final Set<String> packages = new HashSet<>();

    private ProjectClasses() {}

    /** Each path lists class folders and jars, as a class path does. */
    static ProjectClasses on(List<String> paths) throws BadInputException {
        ProjectClasses classes = new ProjectClasses();
        for (String path : paths) {
            for (String entry : path.split(File.pathSeparator, -1)) {
                if (!entry.isEmpty()) {
                    classes.readOrRefuse(entry);
                }
            }
        }
        return classes;
    }

    boolean isEmpty() {
        return shapes.isEmpty();
    }

    boolean haveClassOf(String test) {
        Matcher name = partsOfTest(test);
        return name.matches() && shapes.containsKey(name.group(1) + name.group(2));
    }

    /** For a field or method, by the class that declares it. */
    boolean lackMember(String qualified) {
        Matcher name = NAME.matcher(Naming.STABLE.ofCode(qualified));
        if (!name.matches() || RuleWords.mayBeCut(qualified)) {
            return false;
        }
        Shape shape = shapes.get(name.group(1) + name.group(2));
        return shape == null
                ? isGone(name)
                : name.group(3) != null && !shape.members().contains(name.group(3));
    }

    /** For a test or a test class. Some runners make up names, and those cannot be looked for. */
    boolean lackTest(String test) {
        Matcher name = partsOfTest(test);
        if (!name.matches() || RuleWords.mayBeCut(test)) {
            return false;
        }
        String className = name.group(1) + name.group(2);
        String method = name.group(3);
        return shapes.containsKey(className)
                ? method != null && IDENTIFIER.matcher(method).matches() && !mayHave(className, method, new HashSet<>())
                : isGone(name);
    }

    private static Matcher partsOfTest(String test) {
        return NAME.matcher(Naming.STABLE.ofCode(INDICES.matcher(test).replaceFirst("")));
    }

    private boolean isGone(Matcher name) {
        String className = name.group(1) + name.group(2);
        return packages.contains(name.group(1))
                && !(Naming.isMadeAtRunTime(className) && shapes.containsKey(LoadedClasses.outermost(className)));
    }

    /** A test may be inherited, also from a library. */
    private boolean mayHave(String className, String method, Set<String> visited) {
        Shape shape = shapes.get(className);
        if (shape == null) {
            return !className.startsWith("java.")
                    && !className.equals("junit.framework.TestCase")
                    && !className.equals("groovy.lang.GroovyObject");
        }
        return shape.members().contains(method)
                || shape.supertypes().stream().anyMatch(above -> visited.add(above) && mayHave(above, method, visited));
    }

    private void readOrRefuse(String entry) throws BadInputException {
        String refusal = "cannot read the classes in " + entry + ": ";
        try {
            read(Path.of(entry));
        } catch (ZipException | InvalidPathException notAJar) {
            throw new BadInputException(refusal + "it is no folder or jar");
        } catch (IOException e) {
            throw new BadInputException(refusal + Problems.describe(e));
        }
    }

    private void read(Path entry) throws IOException {
        if (Files.isDirectory(entry)) {
            for (Path file : Folders.filesBelow(entry, name -> name.endsWith(".class"), false)) {
                try (InputStream in = Files.newInputStream(file)) {
                    add(in, entry.relativize(file).toString());
                }
            }
        } else if (!Files.exists(entry) || Files.isRegularFile(entry)) {
            try (ZipFile jar = new ZipFile(entry.toFile())) {
                for (ZipEntry file : Collections.list(jar.entries())) {
                    if (file.getName().endsWith(".class")) {
                        add(jar.getInputStream(file), file.getName());
                    }
                }
            }
        } else {
            throw new ZipException();
        }
    }

    private void add(InputStream in, String file) throws IOException {
        ClassNode type = new ClassNode();
        try {
            new ClassReader(in.readNBytes(MAX_CLASS_BYTES))
                    .accept(type, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        } catch (RuntimeException unreadable) {
            // To pass over it would make its code count as gone.
            throw new IOException(file + " is damaged, over 64 MiB, or for a later Java", unreadable);
        }
        if (type.module != null) {
            return;
        }
        String name = wordFor(type.name);
        packages.add(name.substring(0, name.lastIndexOf('.') + 1));
        Shape shape = shapes.computeIfAbsent(name, unused -> new Shape(new HashSet<>(), new HashSet<>()));
        type.fields.forEach(field -> shape.members().add(wordFor(field.name)));
        type.methods.forEach(method -> shape.members().add(wordFor(method.name)));
        type.interfaces.forEach(above -> shape.supertypes().add(wordFor(above)));
        if (type.superName != null) {
            shape.supertypes().add(wordFor(type.superName));
        }
    }

    private static String wordFor(String internalName) {
        return RuleWords.of(Naming.STABLE.ofCode(internalName.replace('/', '.')));
    }
}
