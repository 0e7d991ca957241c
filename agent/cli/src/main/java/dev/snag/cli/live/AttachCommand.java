package dev.snag.cli.live;

import com.sun.tools.attach.AgentInitializationException;
import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.VirtualMachine;
import dev.snag.api.DeadlockException;
import dev.snag.cli.BadInputException;
import dev.snag.core.AttachAnswer;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code snag attach}. */
@Command(
        name = "attach",
        mixinStandardHelpOptions = true,
        description = {
            "Loads Snag into a running JVM, prints its deadlocks, and goes on watching its locks.",
            "Races need -javaagent."
        },
        footer = "%nExit status: 0 for no deadlock, 1 for a deadlock, 2 if the JVM cannot be reached.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class AttachCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Parameters(arity = "0..1", paramLabel = "PID", description = "The JVM's process. Without it, the JVMs are listed.")
    @Nullable
    Long pid;

    @Override
    public Integer call() throws BadInputException, URISyntaxException {
        PrintWriter out = command.commandLine().getOut();
        if (pid == null) {
            Target.list(out);
            return 0;
        }
        Properties answer = load(pid);
        String text = answer.getProperty(AttachAnswer.TEXT, "it gave no answer; see its standard error");
        int deadlocks = Integer.parseInt(answer.getProperty(AttachAnswer.DEADLOCKS, "-1"));
        if (deadlocks < 0) {
            throw new BadInputException("Snag cannot run in JVM " + pid + ": " + text);
        }
        text.lines().forEach(out::println);
        out.println((deadlocks == 0 ? "No deadlock" : deadlocks == 1 ? "1 deadlock" : deadlocks + " deadlocks")
                + " in JVM " + pid
                + ". Snag goes on watching its locks, and prints what it finds to that JVM's standard error.");
        out.println("An attach finds no data races: those need -javaagent:snag.jar at the JVM's start.");
        return deadlocks == 0 ? 0 : 1;
    }

    private static Properties load(long pid) throws BadInputException, URISyntaxException {
        // The API's classes are the only ones in reach that the JVM itself loads from the jar.
        Path jar = Path.of(DeadlockException.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        VirtualMachine jvm = Target.open(pid);
        try {
            jvm.loadAgent(jar.toString());
            Properties answer = jvm.getAgentProperties();
            jvm.detach();
            return answer;
        } catch (AgentLoadException | AgentInitializationException | IOException refused) {
            throw new BadInputException("JVM " + pid + " did not load Snag: " + refused.getMessage()
                    + ". It needs Java 17 or later, -XX:+EnableDynamicAgentLoading, and to be able to read " + jar
                    + ".");
        }
    }
}
