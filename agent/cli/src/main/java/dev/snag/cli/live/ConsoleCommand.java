package dev.snag.cli.live;

import com.sun.tools.attach.VirtualMachine;
import dev.snag.cli.BadInputException;
import dev.snag.console.Remote;
import dev.snag.console.SnagMXBean;
import dev.snag.console.page.PageServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code snag console}. */
@Command(
        name = "console",
        mixinStandardHelpOptions = true,
        description = "Serves the live page of a JVM that Snag is watching, until that JVM ends.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ConsoleCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Parameters(arity = "0..1", paramLabel = "PID", description = "The JVM's process. Without it, the JVMs are listed.")
    @Nullable
    Long pid;

    @Option(names = "--port", paramLabel = "PORT", description = "The port on loopback. By default, any free one.")
    int port;

    @Override
    public Integer call() throws BadInputException {
        if (pid == null) {
            Target.list(command.commandLine().getOut());
            return 0;
        }
        PageServer server = listen();
        server.start(connect(pid), task -> {
            Thread thread = new Thread(task, "snag-page");
            thread.setDaemon(true);
            return thread;
        });
        PrintWriter err = command.commandLine().getErr();
        err.println("snag: live page at " + server.address());
        ProcessHandle.of(pid).ifPresent(process -> process.onExit().join());
        err.println("snag: JVM " + pid + " has ended");
        return 0;
    }

    private PageServer listen() throws BadInputException {
        try {
            return new PageServer(port);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    "cannot listen on port " + port + ": " + e.getMessage() + ". Choose another, or leave out --port.");
        }
    }

    @SuppressWarnings("BanJNDI") // The address comes from the user's own JVM, as it does for JConsole.
    private static SnagMXBean connect(long pid) throws BadInputException {
        VirtualMachine jvm = Target.open(pid);
        try {
            JMXServiceURL address = new JMXServiceURL(jvm.startLocalManagementAgent());
            jvm.detach();
            SnagMXBean snag = Remote.in(JMXConnectorFactory.connect(address).getMBeanServerConnection());
            if (snag == null) {
                throw new BadInputException(
                        "Snag is not in JVM " + pid + ". First run: java -jar snag.jar attach " + pid);
            }
            return snag;
        } catch (IOException e) {
            throw new BadInputException("cannot reach JVM " + pid + " over JMX: " + e.getMessage());
        }
    }
}
