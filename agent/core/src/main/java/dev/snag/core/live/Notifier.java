package dev.snag.core.live;

import dev.snag.console.SnagMXBean;
import dev.snag.core.base.Log;
import dev.snag.core.finding.Finding;
import dev.snag.runtime.thread.AgentThread;
import java.util.concurrent.LinkedBlockingQueue;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.Notification;
import javax.management.ObjectName;
import javax.management.openmbean.ArrayType;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenDataException;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;
import org.jspecify.annotations.Nullable;

/** Registers the bean and sends its notifications, on a thread of its own: a listener is foreign code, and may block. */
final class Notifier {
    private static final String[] ITEMS = {"id", "kind", "severity", "subject", "threads", "explanation"};

    private final SnagBean bean;
    private final ObjectName name = new ObjectName(SnagMXBean.NAME);
    private final LinkedBlockingQueue<Finding> pending = new LinkedBlockingQueue<>();

    private Notifier(SnagBean bean) throws JMException {
        this.bean = bean;
    }

    /** Null if the server refuses, which is logged. */
    static @Nullable Notifier register(SnagBean bean, Object server) {
        try {
            Notifier notifier = new Notifier(bean);
            ((MBeanServer) server).registerMBean(bean, notifier.name);
            new AgentThread("snag-notifier", notifier::send).start();
            return notifier;
        } catch (JMException | RuntimeException refused) {
            Log.LOGGER.warn("cannot register {}: {}", SnagMXBean.NAME, refused.toString());
            return null;
        }
    }

    void announce(Finding finding) {
        pending.add(finding);
    }

    private void send() {
        for (long sequence = 1; ; ) {
            try {
                Finding finding = pending.take();
                Notification notification =
                        new Notification(SnagMXBean.FINDING_NOTIFICATION, name, sequence++, finding.title());
                notification.setUserData(openDataOf(SnagBean.infoOf(finding)));
                bean.sendNotification(notification);
            } catch (InterruptedException ignored) {
                // Some applications interrupt every thread.
            } catch (OpenDataException | RuntimeException failure) {
                Log.LOGGER.warn("a JMX notification failed: {}", failure.toString());
            }
        }
    }

    /** The MXBean mapping does not reach into notifications. */
    private static CompositeData openDataOf(SnagMXBean.FindingInfo info) throws OpenDataException {
        OpenType<String> text = SimpleType.STRING;
        OpenType<?>[] types = {text, text, text, text, ArrayType.getArrayType(text), text};
        Object[] values = {
            info.id(),
            info.kind(),
            info.severity(),
            info.subject(),
            info.threads().toArray(new String[0]),
            info.explanation()
        };
        return new CompositeDataSupport(
                new CompositeType(info.getClass().getName(), "A finding", ITEMS, ITEMS, types), ITEMS, values);
    }
}
