package dev.snag.it.programs;

import java.lang.reflect.Field;

/** An agent that starts before Snag, and makes the JDK claim the version that is its option. */
public final class FakesVersion {
    private FakesVersion() {}

    public static void premain(String version) throws ReflectiveOperationException {
        Field field = Runtime.class.getDeclaredField("version");
        field.setAccessible(true);
        field.set(null, Runtime.Version.parse(version));
    }
}
