package dev.snag.launch;

import java.lang.instrument.Instrumentation;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The way in for {@code java -jar snag.jar}. The commands live in the private loader, like the core. */
public final class Main {
    private static @Nullable Instrumentation instrumentation;

    private Main() {}

    /** The launcher calls this first, so that a command can start the agent with no flag and no warning. */
    public static void agentmain(@Nullable String unused, Instrumentation given) {
        instrumentation = given;
    }

    public static void main(String[] arguments) throws Exception {
        if (!CoreLoader.isPermitted()) {
            System.exit(2);
        }
        CoreLoader loader = CoreLoader.ofThisJar();
        Consumer<String> agentStarter = options -> startAgent(loader, options);
        Object status = Class.forName("dev.snag.cli.SnagCommand", true, loader)
                .getMethod("run", String.class, String[].class, Consumer.class)
                .invoke(null, Main.class.getPackage().getImplementationVersion(), arguments, agentStarter);
        System.exit((Integer) status);
    }

    private static void startAgent(CoreLoader loader, String options) {
        if (instrumentation == null) {
            System.err.println("snag: this command needs java -jar, on a JVM with the module java.instrument");
            System.exit(2);
            return;
        }
        try {
            Premain.enter("start", options, instrumentation, loader);
        } catch (Exception e) {
            throw new IllegalStateException("cannot start the agent", e);
        }
    }
}
