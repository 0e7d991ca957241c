package dev.snag.cli;

import static java.util.Objects.requireNonNull;

import dev.snag.cli.explore.ExploreCommand;
import dev.snag.cli.explore.HuntCommand;
import dev.snag.cli.live.AttachCommand;
import dev.snag.cli.live.ConsoleCommand;
import dev.snag.cli.report.ReportCommand;
import dev.snag.core.base.Untrusted;
import java.io.PrintWriter;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top of the command line. To add a command, list its class under {@code subcommands}. */
@Command(
        name = "java -jar snag.jar",
        description = "Finds data races, deadlocks and lock-order inversions in Java programs.",
        footer = "%nTo watch a program: java -javaagent:snag.jar -jar app.jar",
        mixinStandardHelpOptions = true,
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            ReportCommand.class,
            HuntCommand.class,
            ExploreCommand.class,
            LinearizeCommand.class,
            AttachCommand.class,
            ConsoleCommand.class,
            CommandLine.HelpCommand.class
        })
public final class SnagCommand {
    /** The exit status of every command for input that it cannot use. */
    static final int BAD_INPUT = 2;

    private final Consumer<String> agentStarter;

    private SnagCommand(Consumer<String> agentStarter) {
        this.agentStarter = agentStarter;
    }

    /** Starts the agent in this JVM, with the given options. */
    public void startAgent(String options) {
        agentStarter.accept(options);
    }

    /** Runs one command and returns its exit status. */
    public static int run(String version, String[] arguments, Consumer<String> agentStarter) {
        CommandLine line = new CommandLine(new SnagCommand(agentStarter))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(SnagCommand::refuseArguments)
                .setExecutionExceptionHandler(SnagCommand::refuseInput);
        line.getCommandSpec().version("Snag " + version);
        for (CommandLine command : line.getSubcommands().values()) {
            command.getCommandSpec().version("Snag " + version);
        }
        // What follows the main class is the program's, as for java.
        requireNonNull(line.getSubcommands().get("explore")).setStopAtPositional(true);
        requireNonNull(line.getSubcommands().get("hunt")).setStopAtPositional(true);
        if (arguments.length == 0) {
            line.usage(line.getErr());
            return BAD_INPUT;
        }
        return line.execute(arguments);
    }

    private static int refuseArguments(ParameterException refusal, String[] arguments) {
        CommandLine command = refusal.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("snag: " + refusal.getMessage());
        UnmatchedArgumentException.printSuggestions(refusal, err);
        err.println("For help: " + command.getCommandSpec().qualifiedName() + " --help");
        return BAD_INPUT;
    }

    /** A fault of Snag's own must not exit with 1 either, which means that a bug was found. */
    private static int refuseInput(Exception failure, CommandLine command, ParseResult parsed) {
        if (failure instanceof BadInputException) {
            command.getErr().println("snag: " + Untrusted.printable(String.valueOf(failure.getMessage())));
        } else {
            failure.printStackTrace(command.getErr());
        }
        return BAD_INPUT;
    }
}
