package dev.snag.console;

import java.io.IOException;
import javax.management.JMX;
import javax.management.MBeanServerConnection;
import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** The bean of another JVM. */
public final class Remote {
    private Remote() {}

    /** Null if Snag is not running there. */
    public static @Nullable SnagMXBean in(MBeanServerConnection jvm) throws IOException {
        try {
            ObjectName name = new ObjectName(SnagMXBean.NAME);
            return jvm.isRegistered(name) ? JMX.newMXBeanProxy(jvm, name, SnagMXBean.class) : null;
        } catch (MalformedObjectNameException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
