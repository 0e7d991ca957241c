package dev.snag.cli.report;

import dev.snag.cli.BadInputException;
import dev.snag.core.base.Untrusted;
import java.io.File;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which part of a repository a SARIF log is for. A log replaces the last one of its category, and no other. */
record Category(String name) {
    private static final int MAX_LENGTH = 200;

    /** Slashes separate its parts, and SARIF allows no empty one. */
    static Category named(String given) throws BadInputException {
        String name = Stream.of(given.split("/"))
                .map(part -> Untrusted.printable(part.strip()))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("/"));
        if (name.isEmpty() || name.length() > MAX_LENGTH) {
            throw new BadInputException("--category needs a name of 1 to 200 characters, such as the module's");
        }
        return new Category(name);
    }

    /** Its path in the repository, which no other log has, and which is the same on each machine. */
    static Category ofLog(Path file) {
        Path log = file.toAbsolutePath().normalize();
        Path folder = log.getParent();
        Path inside = folder == null ? log : Repository.around(folder).relativize(log);
        return new Category(Untrusted.printable(inside.toString().replace(File.separatorChar, '/')));
    }

    /** What follows the last slash names one run, so without that slash the category would be empty. */
    String automationId() {
        return name + "/";
    }
}
