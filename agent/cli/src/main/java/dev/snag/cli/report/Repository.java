package dev.snag.cli.report;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the top of a working tree. */
final class Repository {
    private Repository() {}

    /** The nearest folder at or above this one that has {@code .git}; or else the working folder, if it is above. */
    static Path around(Path folder) {
        Path start = folder.toAbsolutePath().normalize();
        for (Path each = start; each != null; each = each.getParent()) {
            if (Files.exists(each.resolve(".git"))) {
                return each;
            }
        }
        Path working = Path.of("").toAbsolutePath();
        return start.startsWith(working) ? working : start;
    }
}
