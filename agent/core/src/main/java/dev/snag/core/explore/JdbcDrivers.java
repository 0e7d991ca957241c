package dev.snag.core.explore;

import dev.snag.core.base.Log;
import dev.snag.core.base.Modules;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.util.List;

/** {@code DriverManager} looks for drivers once in a JVM, so every run but the first would find none of its own. */
final class JdbcDrivers {
    private JdbcDrivers() {}

    /** Returns what makes it forget them, and look again. */
    static Runnable forgetter(Instrumentation instrumentation) {
        Module sql = ModuleLayer.boot().findModule("java.sql").orElse(null);
        Class<?> manager = sql == null ? null : Class.forName(sql, "java.sql.DriverManager");
        if (sql == null || manager == null) {
            return () -> {};
        }
        Modules.open(instrumentation, sql, "java.sql", JdbcDrivers.class.getModule());
        try {
            Field registered = manager.getDeclaredField("registeredDrivers");
            Field searched = manager.getDeclaredField("driversInitialized");
            registered.setAccessible(true);
            searched.setAccessible(true);
            List<?> drivers = (List<?>) registered.get(null);
            return () -> forget(drivers, searched);
        } catch (ReflectiveOperationException unknownJdk) {
            Log.LOGGER.debug("cannot reset DriverManager", unknownJdk);
            return () -> {};
        }
    }

    private static void forget(List<?> drivers, Field searched) {
        drivers.clear();
        try {
            searched.setBoolean(null, false);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
