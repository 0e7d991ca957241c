package dev.snag.core.base;

import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.Set;

/** Opens the JDK's packages to Snag alone: the application's own access stays as it was. */
public final class Modules {
    private Modules() {}

    public static void open(Instrumentation instrumentation, Module module, String packageName, Module to) {
        instrumentation.redefineModule(module, Set.of(), Map.of(), Map.of(packageName, Set.of(to)), Set.of(), Map.of());
    }
}
