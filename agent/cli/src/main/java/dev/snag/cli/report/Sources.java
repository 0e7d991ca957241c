package dev.snag.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.snag.api.internal.TextFiles;
import dev.snag.cli.BadInputException;
import dev.snag.core.base.Problems;
import dev.snag.core.finding.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the source file of a frame. A frame is untrusted text, so it only ever selects among the files found here. */
final class Sources {
    private static final Pattern SOURCE = Pattern.compile(".*\\.(java|kt|kts|scala|groovy|clj|cljc)");
    private static final Pattern PACKAGE = Pattern.compile("\\s*package\\s+([\\p{L}\\p{N}_$.]+)");
    private static final int MAX_MEBIBYTES = 16;

    /** A source file, and its path from the top of its working tree, with forward slashes. */
    record File(Path path, String inRepository) {
        /** None if it cannot be read. */
        List<String> lines() {
            try {
                return TextFiles.read(path, MAX_MEBIBYTES).lines().toList();
            } catch (TextFiles.Unreadable notUnicode) {
                try {
                    return Files.size(path) > MAX_MEBIBYTES << 20 ? List.of() : Files.readAllLines(path, ISO_8859_1);
                } catch (IOException unreadable) {
                    return List.of();
                }
            }
        }
    }

    private final Map<String, List<File>> byName = new HashMap<>();
    private final Map<File, String> packages = new HashMap<>();

    private Sources() {}

    /** A root may be a source folder, or any folder above one. */
    static Sources below(List<Path> roots) throws BadInputException {
        Sources sources = new Sources();
        for (Path root : roots) {
            if (!Files.isDirectory(root)) {
                throw new BadInputException("the source root " + root + " is not a folder");
            }
            Path top = Repository.around(root);
            try {
                for (Path path :
                        Folders.filesBelow(root.toAbsolutePath().normalize(), SOURCE.asMatchPredicate(), true)) {
                    String relative = top.relativize(path).toString().replace('\\', '/');
                    sources.byName
                            .computeIfAbsent(String.valueOf(path.getFileName()), name -> new ArrayList<>(1))
                            .add(new File(path, relative));
                }
            } catch (IOException e) {
                throw new BadInputException("cannot read the source root " + root + ": " + Problems.describe(e));
            }
        }
        return sources;
    }

    /** Where the frame's file lies below a source folder, by Java's convention. */
    static String packagePath(Frame frame) {
        String className = frame.className();
        return className.substring(0, className.lastIndexOf('.') + 1).replace('.', '/') + frame.file();
    }

    /** Of several files in the right folders, the least deep. Failing that, one that declares the frame's package. */
    Optional<File> of(Frame frame) {
        List<File> named = frame.isJdk() ? List.of() : byName.getOrDefault(frame.file(), List.of());
        int dot = frame.className().lastIndexOf('.');
        String packageName = frame.className().substring(0, Math.max(0, dot));
        return named.stream()
                .filter(file ->
                        dot >= 0 && file.path.toString().replace('\\', '/').endsWith("/" + packagePath(frame)))
                .min(Comparator.comparingInt(file -> file.path.getNameCount()))
                .or(() -> named.stream()
                        .filter(file -> packageOf(file).equals(packageName))
                        .findFirst());
    }

    private String packageOf(File file) {
        return packages.computeIfAbsent(
                file,
                key -> key.lines().stream()
                        .map(PACKAGE::matcher)
                        .filter(Matcher::lookingAt)
                        .map(declaration -> declaration.group(1))
                        .findFirst()
                        .orElse(""));
    }
}
