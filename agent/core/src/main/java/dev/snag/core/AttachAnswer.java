package dev.snag.core;

import dev.snag.core.base.Modules;
import java.lang.instrument.Instrumentation;
import java.util.Properties;

/**
 * How the agent answers {@code snag attach}: in the JVM's agent properties, which the attaching side can read and the
 * application cannot see. Both sides may be of different releases, so the keys keep their meaning.
 */
public final class AttachAnswer {
    /** How many deadlocks there are, or -1 if the agent could not start. */
    public static final String DEADLOCKS = "dev.snag.attach.deadlocks";

    /** Their explanations, or the reason. */
    public static final String TEXT = "dev.snag.attach.text";

    private AttachAnswer() {}

    static void give(Instrumentation instrumentation, int deadlocks, String text) throws ReflectiveOperationException {
        Modules.open(instrumentation, Object.class.getModule(), "jdk.internal.vm", AttachAnswer.class.getModule());
        Properties properties = (Properties) Class.forName("jdk.internal.vm.VMSupport")
                .getMethod("getAgentProperties")
                .invoke(null);
        properties.setProperty(TEXT, text);
        properties.setProperty(DEADLOCKS, String.valueOf(deadlocks));
    }
}
