// why: What the JDK keeps for the application, and hands back or calls on another thread, is safely published.
// expect: none
// alone: It changes what the whole JVM shares.
import java.beans.PropertyChangeSupport;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.security.Provider;
import java.security.Security;
import java.util.List;
import java.util.ListResourceBundle;
import java.util.Locale;
import java.util.Properties;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.Vector;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.logging.Filter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import javax.management.MBeanServer;
import javax.management.NotificationEmitter;
import javax.management.ObjectName;

public class KeptByTheJdk {
    public static void main(String[] args) throws Throwable {
        DefaultExceptionHandler.run();
        HandlerFormatter.run();
        HandlerFromSeveralThreads.run();
        FilterByMethodReference.run();
        LoggerLevel.run();
        SecurityProvider.run();
        SecurityProperty.run();
        DefaultLocale.run();
        UrlHandlerFactory.run();
        CachedResourceBundle.run();
        PlatformMBean.run();
        CollectorNotification.run();
        PropertyChange.run();
        DefaultProxySelector.run();
        PropertiesFromXml.run();
        DeserializedTableAndAtomic.run();
        System.out.println("done");
    }

    static class DefaultExceptionHandler {
        static int data;

        static void run() throws Throwable {
            inTurn(
                    () -> {
                        data = 1;
                        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> data++);
                    },
                    () -> {
                        Thread doomed = new Thread(() -> {
                            throw new IllegalStateException();
                        });
                        doomed.start();
                        doomed.join();
                    });
            Thread.setDefaultUncaughtExceptionHandler(null);
        }
    }

    static class HandlerFormatter {
        static int data;

        static void run() throws Throwable {
            StreamHandler handler = new StreamHandler(OutputStream.nullOutputStream(), new SimpleFormatter());
            inTurn(
                    () -> {
                        data = 1;
                        handler.setFormatter(new java.util.logging.Formatter() {
                            @Override
                            public String format(LogRecord record) {
                                return "" + data;
                            }
                        });
                    },
                    () -> {
                        handler.publish(new LogRecord(Level.SEVERE, "x"));
                    });
        }
    }

    static class HandlerFromSeveralThreads {
        static int data;

        static void run() throws Throwable {
            Logger logger = Logger.getAnonymousLogger();
            logger.setUseParentHandlers(false);
            inTurn(
                    () -> {
                        data = 1;
                        logger.addHandler(new StreamHandler() {
                            @Override
                            public void publish(LogRecord record) {
                                use(data);
                            }
                        });
                    },
                    () -> {
                        both(() -> logger.warning("a"), () -> logger.log(Level.SEVERE, "b"));
                    });
        }
    }

    static class FilterByMethodReference {
        static int data;

        static void run() throws Throwable {
            Logger logger = Logger.getAnonymousLogger();
            Consumer<Filter> install = logger::setFilter;
            inTurn(
                    () -> {
                        data = 1;
                        install.accept(record -> data < 0);
                    },
                    () -> {
                        logger.info("x");
                    });
        }
    }

    static class LoggerLevel {
        static int data;

        static void run() throws Throwable {
            Logger logger = Logger.getAnonymousLogger();
            both(
                    () -> {
                        data = 1;
                        logger.setLevel(Level.FINEST);
                    },
                    () -> {
                        until(() -> Level.FINEST.equals(logger.getLevel()));
                        data++;
                    });
        }
    }

    static class SecurityProvider {
        static int data;

        static void run() throws Throwable {
            both(
                    () -> {
                        data = 1;
                        Security.addProvider(new Provider("own", "1", "") {});
                    },
                    () -> {
                        until(() -> Security.getProvider("own") != null);
                        data++;
                    });
        }
    }

    static class SecurityProperty {
        static int data;

        static void run() throws Throwable {
            both(
                    () -> {
                        data = 1;
                        Security.setProperty("own.key", "set");
                    },
                    () -> {
                        until(() -> Security.getProperty("own.key") != null);
                        data++;
                    });
        }
    }

    static class DefaultLocale {
        static int data;

        static void run() throws Throwable {
            Locale before = Locale.getDefault();
            both(
                    () -> {
                        data = 1;
                        Locale.setDefault(Locale.CANADA);
                    },
                    () -> {
                        until(() -> Locale.getDefault().equals(Locale.CANADA));
                        data++;
                    });
            Locale.setDefault(before);
        }
    }

    static class UrlHandlerFactory {
        static int data;

        static void run() throws Throwable {
            inTurn(
                    () -> {
                        data = 1;
                        URL.setURLStreamHandlerFactory(protocol -> !protocol.equals("own")
                                ? null
                                : new URLStreamHandler() {
                                    int port = use(data);

                                    @Override
                                    protected int getDefaultPort() {
                                        return port;
                                    }

                                    @Override
                                    protected URLConnection openConnection(URL url) {
                                        return null;
                                    }
                                });
                        URI.create("own://a").toURL();
                    },
                    () -> {
                        URI.create("own://b").toURL().getDefaultPort();
                    });
        }
    }

    static class CachedResourceBundle {
        static void run() throws Throwable {
            Action greet = () ->
                    use(((int[]) ResourceBundle.getBundle(Texts.class.getName()).getObject("sizes"))[0]
                            + ((Texts) ResourceBundle.getBundle(Texts.class.getName())).version);
            inTurn(greet, greet);
        }

        public static class Texts extends ListResourceBundle {
            int version = use(1);

            @Override
            protected Object[][] getContents() {
                int[] sizes = new int[1];
                use(0);
                sizes[0] = 3;
                return new Object[][] {{"sizes", sizes}};
            }
        }
    }

    static class PlatformMBean {
        static int data;

        static void run() throws Throwable {
            MBeanServer server = ManagementFactory.getPlatformMBeanServer();
            ObjectName name = new ObjectName("own:type=Gauge");
            both(
                    () -> {
                        data = 1;
                        server.registerMBean(new Gauge(), name);
                    },
                    () -> {
                        until(() -> server.isRegistered(name));
                        server.getAttribute(name, "Value");
                    });
        }

        public interface GaugeMBean {
            int getValue();
        }

        public static class Gauge implements GaugeMBean {
            @Override
            public int getValue() {
                return data;
            }
        }
    }

    static class CollectorNotification {
        static int data;

        static void run() throws Throwable {
            CountDownLatch told = new CountDownLatch(1);
            data = 1;
            for (GarbageCollectorMXBean bean : ManagementFactory.getGarbageCollectorMXBeans()) {
                ((NotificationEmitter) bean)
                        .addNotificationListener(
                                (notification, handback) -> {
                                    use(data);
                                    told.countDown();
                                },
                                null,
                                null);
            }
            System.gc();
            told.await();
        }
    }

    static class PropertyChange {
        static int data;

        static void run() throws Throwable {
            PropertyChangeSupport support = new PropertyChangeSupport("bean");
            both(
                    () -> {
                        data = 1;
                        support.addPropertyChangeListener(event -> data++);
                    },
                    () -> {
                        until(() -> support.hasListeners(null));
                        support.firePropertyChange("p", 1, 2);
                    });
        }
    }

    static class DefaultProxySelector {
        static int data;

        static void run() throws Throwable {
            ProxySelector before = ProxySelector.getDefault();
            ProxySelector own = ProxySelector.of(null);
            both(
                    () -> {
                        data = 1;
                        ProxySelector.setDefault(own);
                    },
                    () -> {
                        until(() -> own.equals(ProxySelector.getDefault()));
                        data++;
                    });
            ProxySelector.setDefault(before);
        }
    }

    static class PropertiesFromXml {
        static int data;

        static void run() throws Throwable {
            ByteArrayOutputStream xml = new ByteArrayOutputStream();
            Properties source = new Properties();
            source.setProperty("a", "b");
            source.storeToXML(xml, null);
            Properties loaded = new Properties();
            loaded.loadFromXML(new ByteArrayInputStream(xml.toByteArray()));
            both(
                    () -> {
                        data = 1;
                        loaded.setProperty("ready", "yes");
                    },
                    () -> {
                        until(() -> loaded.getProperty("ready") != null);
                        data++;
                    });
        }
    }

    static class DeserializedTableAndAtomic {
        static int data;

        static void run() throws Throwable {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(new Object[] {
                    new Vector<>(List.of(1)), new AtomicInteger(), new ConcurrentSkipListSet<>(Set.of(1))
                });
            }
            Object[] copies =
                    (Object[]) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            both(
                    () -> {
                        data++;
                        ((Vector<?>) copies[0]).clear();
                    },
                    () -> {
                        until(((Vector<?>) copies[0])::isEmpty);
                        data++;
                    });
            both(
                    () -> {
                        data++;
                        ((AtomicInteger) copies[1]).set(1);
                    },
                    () -> {
                        until(() -> ((AtomicInteger) copies[1]).get() == 1);
                        data++;
                    });
            both(
                    () -> {
                        data++;
                        ((Set<?>) copies[2]).remove(1);
                    },
                    () -> {
                        until(() -> !((Set<?>) copies[2]).contains(1));
                        data++;
                    });
        }
    }

    static void inTurn(Action first, Action second) throws InterruptedException {
        Turn turn = new Turn();
        both(
                () -> {
                    first.run();
                    turn.give();
                },
                () -> {
                    turn.await();
                    second.run();
                });
    }

    /** Lets one thread wait for another in plain mode, which orders nothing. */
    static final class Turn {
        private final AtomicBoolean given = new AtomicBoolean();

        void give() {
            given.setPlain(true);
        }

        void await() {
            while (!given.getPlain()) {
                LockSupport.parkNanos(100_000);
            }
        }
    }

    static void both(Action first, Action second) throws InterruptedException {
        Thread one = start("first", first);
        Thread other = start("second", second);
        one.join();
        other.join();
    }

    static Thread start(String name, Action action) {
        Thread thread = new Thread(
                () -> {
                    try {
                        action.run();
                    } catch (Throwable failure) {
                        failure.printStackTrace();
                        System.exit(1);
                    }
                },
                name);
        thread.start();
        return thread;
    }

    interface Action {
        void run() throws Throwable;
    }

    static void until(Check check) throws Throwable {
        while (!check.holds()) {
            Thread.sleep(1);
        }
    }

    interface Check {
        boolean holds() throws Throwable;
    }

    /** Synchronises with nobody, and so ends the time in which new objects go unchecked. */
    static int use(int value) {
        new AtomicInteger().set(value);
        return value;
    }
}
