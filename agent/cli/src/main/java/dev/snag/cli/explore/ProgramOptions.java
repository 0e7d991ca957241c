package dev.snag.cli.explore;

import dev.snag.cli.BadInputException;
import dev.snag.cli.SnagCommand;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How {@code explore} and {@code hunt} are told of a program. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ProgramOptions {
    @Option(
            names = {"-cp", "-classpath", "--class-path"},
            required = true,
            paramLabel = "PATH",
            description = "The program's class path, as for java.")
    private String classPath;

    @Parameters(index = "0", paramLabel = "MAIN", description = "The class with the main method.")
    private String mainClass;

    @Parameters(index = "1..*", paramLabel = "ARGS", description = "Its arguments.")
    private List<String> arguments = new ArrayList<>();

    /** Starts the agent in this JVM, and then finds the program. */
    MainProgram load(SnagCommand parent, @Nullable Path report) throws BadInputException {
        if (report != null) {
            // Not among the agent's arguments, where a comma in the path would end it.
            System.setProperty("snag.report", report.toString());
        }
        parent.startAgent("explore=on");
        // Not before, or the classes that this loads would be listed as skipped.
        return MainProgram.of(classPath, mainClass, arguments);
    }

    /** What follows {@code java} to run it. */
    List<String> launch() {
        return Stream.concat(Stream.of("-cp", classPath, mainClass), arguments.stream())
                .toList();
    }
}
