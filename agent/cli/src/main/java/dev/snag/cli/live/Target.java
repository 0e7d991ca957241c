package dev.snag.cli.live;

import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import com.sun.tools.attach.VirtualMachineDescriptor;
import dev.snag.cli.BadInputException;
import dev.snag.core.base.Untrusted;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds and opens the JVM that a command names. */
final class Target {
    private static final int LONGEST_COMMAND = 100;

    private Target() {}

    static void list(PrintWriter out) {
        String self = String.valueOf(ProcessHandle.current().pid());
        List<VirtualMachineDescriptor> others = VirtualMachine.list().stream()
                .filter(jvm -> !jvm.id().equals(self))
                .toList();
        out.println(others.isEmpty() ? "No other JVM of this user is running." : "PID      COMMAND");
        for (VirtualMachineDescriptor jvm : others) {
            String command = Untrusted.printable(jvm.displayName());
            out.printf("%-8s %s%n", jvm.id(), command.substring(0, Math.min(command.length(), LONGEST_COMMAND)));
        }
    }

    static VirtualMachine open(long pid) throws BadInputException {
        if (ProcessHandle.of(pid).isEmpty()) {
            throw new BadInputException("there is no process " + pid + ". Without a PID, this command lists the JVMs.");
        }
        // Attaching sends a signal that ends most other programs.
        if (!isJvm(pid)) {
            throw new BadInputException(
                    "process " + pid + " is not a JVM of this user. Without a PID, this command lists those.");
        }
        try {
            return VirtualMachine.attach(String.valueOf(pid));
        } catch (AttachNotSupportedException | IOException refused) {
            throw new BadInputException("JVM " + pid + " refuses the attach: " + refused.getMessage()
                    + ". It must be this user's, and not run with -XX:+DisableAttachMechanism.");
        }
    }

    /** A JVM in another container, or with {@code -XX:-UsePerfData}, is not listed. */
    private static boolean isJvm(long pid) {
        if (VirtualMachine.list().stream().anyMatch(jvm -> jvm.id().equals(String.valueOf(pid)))) {
            return true;
        }
        try (Stream<String> mapped = Files.lines(Path.of("/proc", String.valueOf(pid), "maps"))) {
            return mapped.anyMatch(line -> line.contains("/libjvm.so"));
        } catch (IOException unknown) {
            return false;
        }
    }
}
