package dev.snag.it.programs;

import java.lang.instrument.Instrumentation;

/** An agent that loads the classes that it is given, joined by commas, and keeps its {@code Instrumentation} for the program. */
public final class OtherAgent {
    private OtherAgent() {}

    public static void premain(String classNames, Instrumentation instrumentation) throws ClassNotFoundException {
        System.getProperties().put("instrumentation", instrumentation);
        for (String name : classNames == null ? new String[0] : classNames.split(",", -1)) {
            Class.forName(name, false, ClassLoader.getSystemClassLoader());
        }
    }
}
