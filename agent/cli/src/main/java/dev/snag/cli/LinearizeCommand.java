package dev.snag.cli;

import dev.snag.check.Checker;
import dev.snag.check.Model;
import dev.snag.check.Models;
import dev.snag.check.Verdict;
import dev.snag.check.Violation;
import dev.snag.check.internal.Text;
import dev.snag.check.internal.format.HistoryFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Checks history files against a ready model. */
@Command(
        name = "linearize",
        description = {
            "Checks recorded histories for linearizability.",
            "Prints FILE: linearizable, FILE: violation or FILE: undecided for each."
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        exitCodeListHeading = "%nExit status, the first that applies:%n",
        exitCodeList = {"2:bad input", "1:a violation", "3:a history is undecided", "0:all are linearizable"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LinearizeCommand implements Callable<Integer> {
    private static final int CORRECT = 0;
    private static final int VIOLATION = 1;
    private static final int UNDECIDED = 3;
    private static final List<Integer> BY_GRAVITY = List.of(CORRECT, UNDECIDED, VIOLATION, SnagCommand.BAD_INPUT);

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--model",
            required = true,
            paramLabel = "NAME",
            description = "register, cas-register, counter, queue, stack, set, map or kv.")
    private String modelName;

    @Option(names = "--explain", description = "Prints a small counter-example after each violation.")
    private boolean explains;

    @Option(
            names = "--sequential",
            description = "Checks only sequential consistency, and prints FILE: sequentially consistent.")
    private boolean sequential;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each file. The default is 30.")
    private @Nullable BigDecimal seconds;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "In Snag's format, or Jepsen's: a text log or EDN.")
    private List<String> files;

    @Override
    public Integer call() throws BadInputException {
        Model<?> model = model();
        Checker checker = limited(sequential ? Checker.sequentialConsistency(model) : Checker.linearizability(model));
        int gravest = 0;
        for (String file : files) {
            gravest = Math.max(gravest, BY_GRAVITY.indexOf(check(file, model, checker)));
        }
        return BY_GRAVITY.get(gravest);
    }

    private int check(String file, Model<?> model, Checker checker) {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        String name = Text.printable(file);
        Verdict verdict;
        try {
            HistoryFile history = HistoryFile.read(Path.of(file), file);
            history.requireKnownTo(model);
            verdict = checker.check(history.history());
        } catch (IOException unusable) {
            err.println("snag: " + unusable.getMessage());
            return SnagCommand.BAD_INPUT;
        } catch (InvalidPathException notAPath) {
            err.println("snag: " + name + ": " + notAPath.getReason());
            return SnagCommand.BAD_INPUT;
        } catch (OutOfMemoryError tooLarge) {
            verdict = new Verdict.Undecided("the history fills the heap; give Java more with -Xmx");
        }
        if (verdict instanceof Verdict.Undecided undecided) {
            out.println(name + ": undecided");
            err.println("snag: " + name + ": " + undecided.reason());
            return UNDECIDED;
        }
        if (verdict instanceof Violation) {
            out.println(name + ": violation");
            if (explains) {
                out.println(verdict);
            }
            return VIOLATION;
        }
        out.println(name + (sequential ? ": sequentially consistent" : ": linearizable"));
        return CORRECT;
    }

    private Model<?> model() throws BadInputException {
        List<Model<?>> models = List.of(
                Models.register(),
                Models.casRegister(),
                Models.counter(),
                Models.queue(),
                Models.stack(),
                Models.set(),
                Models.map(),
                Models.keyValueStore());
        return models.stream()
                .filter(model -> model.toString().equals(modelName))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("there is no model " + Text.ofValue(modelName) + "; the models are "
                                + models.stream().map(Object::toString).collect(Collectors.joining(", "))));
    }

    private Checker limited(Checker checker) throws BadInputException {
        if (seconds == null) {
            return checker;
        }
        if (seconds.signum() <= 0) {
            throw new BadInputException("--time-limit must be more than 0 seconds, not " + seconds);
        }
        return checker.withTimeLimit(Duration.ofNanos(Math.max(1, (long) (seconds.doubleValue() * 1e9))));
    }
}
