// why: More ways in which the JDK passes data, or lock order, from one thread to another.
// expect: none
// alone: It changes what the whole JVM shares.
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.LineNumberReader;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.Authenticator;
import java.net.PasswordAuthentication;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.Pipe;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.WatchService;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.SecureRandomSpi;
import java.security.Security;
import java.sql.DriverManager;
import java.text.NumberFormat;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.PropertyResourceBundle;
import java.util.Queue;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.IntSupplier;
import java.util.logging.ConsoleHandler;
import java.util.logging.ErrorManager;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.MemoryHandler;
import java.util.logging.StreamHandler;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

public class HandedOverByTheJdk {
    public static void main(String[] args) throws Throwable {
        KeyManagerInContext.run();
        NamedLoggerSubclass.run();
        ConfigurationListener.run();
        MemoryHandlerRecords.run();
        ErrorManagerOfHandler.run();
        DefaultTimeZone.run();
        DriverRegistry.run();
        DefaultAuthenticator.run();
        ProviderService.run();
        ProviderAsProperties.run();
        ThreadHandlerSetLate.run();
        ThreadRenamed.run();
        SignalHandler.run();
        ProxyInvocationHandler.run();
        ClassLoadedByAnother.run();
        SystemPropertiesCloned.run();
        PropertiesStoredFirst.run();
        MapFromCollector.run();
        MapFromHandleConstructor.run();
        AtomicFormattedFirst.run();
        DeserializedLockAndQueue.run();
        SharedWriterLock.run();
        ByteStreamUnderPrinter.run();
        PipedCharacters.run();
        EnumDeserialized.run();
        StaticMethodByHandle.run();
        StaticSetReflectively.run();
        ServiceLikeForName.run();
        CauseInitialized.run();
        StampedSeenFree.run();
        LockSeenHeld.run();
        ProcessExitCallback.run();
        WatchKeyHandOff.run();
        TransferToPipe.run();
        ParkAndUnpark.run();
        EntriesOfExistingKeys.run();
        AddOfPresentElement.run();
        DelayedThenInvert.run();
        ForkedThenInvert.run();
        InvokeAnyThenInvert.run();
        ComposedThenInvert.run();
        FailedTaskThenInvert.run();
        System.out.println("done");
    }

    static class KeyManagerInContext {
        static int data;

        static void run() throws Throwable {
            both(
                    () -> {
                        data = 1;
                        javax.net.ssl.HttpsURLConnection.setDefaultHostnameVerifier((host, session) -> data > 0);
                    },
                    () -> {
                        until(() -> javax.net.ssl.HttpsURLConnection.getDefaultHostnameVerifier()
                                .verify("a", null));
                    });
        }
    }

    static class NamedLoggerSubclass {
        static void run() throws Throwable {
            inTurn(
                    () -> LogManager.getLogManager().addLogger(kept = new Own()),
                    () -> use(((Own) Logger.getLogger("own")).depth));
        }

        static Logger kept;

        static class Own extends Logger {
            int depth;

            Own() {
                super("own", null);
                use(0);
                depth = 1;
            }
        }
    }

    static class ConfigurationListener {
        static int data;

        static void run() throws Throwable {
            inTurn(
                    () -> {
                        data = 1;
                        LogManager.getLogManager().addConfigurationListener(() -> data++);
                    },
                    () -> LogManager.getLogManager().readConfiguration(InputStream.nullInputStream()));
        }
    }

    static class MemoryHandlerRecords {
        static void run() throws Throwable {
            MemoryHandler memory = new MemoryHandler(
                    new StreamHandler() {
                        @Override
                        public void publish(LogRecord record) {
                            use(((int[]) record.getParameters()[0])[0]);
                        }
                    },
                    4,
                    Level.OFF);
            int[] value = old(new int[1]);
            inTurn(
                    () -> {
                        value[0] = 1;
                        LogRecord record = new LogRecord(Level.INFO, "x");
                        record.setParameters(new Object[] {value});
                        memory.publish(record);
                    },
                    memory::push);
        }
    }

    static class ErrorManagerOfHandler {
        static int data;

        static void run() throws Throwable {
            Handler handler = new ConsoleHandler();
            both(
                    () -> {
                        data = 1;
                        handler.setErrorManager(new ErrorManager() {});
                    },
                    () -> {
                        until(() -> handler.getErrorManager().getClass() != ErrorManager.class);
                        data++;
                    });
        }
    }

    static class DefaultTimeZone {
        static int data;

        static void run() throws Throwable {
            TimeZone before = TimeZone.getDefault();
            both(
                    () -> {
                        data = 1;
                        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
                    },
                    () -> {
                        until(() -> TimeZone.getDefault().getID().equals("Asia/Tokyo"));
                        data++;
                    });
            TimeZone.setDefault(before);
        }
    }

    static class DriverRegistry {
        static int data;

        static void run() throws Throwable {
            inTurn(
                    () -> {
                        data = 1;
                        DriverManager.setLogWriter(new PrintWriter(new StringWriter() {
                            @Override
                            public void flush() {
                                data++;
                            }
                        }));
                    },
                    () -> DriverManager.println("x"));
            DriverManager.setLogWriter(null);
        }
    }

    static class DefaultAuthenticator {
        static int data;

        static void run() throws Throwable {
            inTurn(
                    () -> {
                        data = 1;
                        Authenticator.setDefault(new Authenticator() {
                            @Override
                            protected PasswordAuthentication getPasswordAuthentication() {
                                data++;
                                return null;
                            }
                        });
                    },
                    () -> Authenticator.requestPasswordAuthentication(null, 1, "a", "b", "c"));
        }
    }

    static class ProviderService {
        static int data;

        static void run() throws Throwable {
            inTurn(
                    () -> {
                        data = 1;
                        Security.addProvider(new Own());
                    },
                    () -> SecureRandom.getInstance("OWN").nextInt());
        }

        static class Own extends Provider {
            Own() {
                super("ownrandom", "1", "");
                putService(new Service(this, "SecureRandom", "OWN", "x", null, null) {
                    @Override
                    public Object newInstance(Object parameter) {
                        data++;
                        return new Spi();
                    }
                });
            }
        }

        static class Spi extends SecureRandomSpi {
            @Override
            protected void engineSetSeed(byte[] seed) {}

            @Override
            protected void engineNextBytes(byte[] bytes) {}

            @Override
            protected byte[] engineGenerateSeed(int size) {
                return new byte[size];
            }
        }
    }

    static class ProviderAsProperties {
        static int data;

        static void run() throws Throwable {
            Provider provider = new Provider("table", "1", "") {};
            both(
                    () -> {
                        data = 1;
                        provider.put("ready", "yes");
                    },
                    () -> {
                        until(() -> provider.get("ready") != null);
                        data++;
                    });
        }
    }

    static class ThreadHandlerSetLate {
        static int data;

        static void run() throws Throwable {
            Turn set = new Turn();
            Thread doomed = new Thread(() -> {
                set.await();
                throw new IllegalStateException();
            });
            doomed.start();
            data = 1;
            doomed.setUncaughtExceptionHandler((thread, failure) -> data++);
            set.give();
            doomed.join();
        }
    }

    static class ThreadRenamed {
        static int data;

        static void run() throws Throwable {
            Thread main = Thread.currentThread();
            String before = main.getName();
            both(
                    () -> {
                        data = 1;
                        main.setName("ready");
                    },
                    () -> {
                        until(() -> main.getName().equals("ready"));
                        data++;
                    });
            main.setName(before);
        }
    }

    static class SignalHandler {
        static int data;

        static void run() throws Throwable {
            CountDownLatch handled = new CountDownLatch(1);
            data = 1;
            sun.misc.Signal signal = new sun.misc.Signal("WINCH");
            sun.misc.Signal.handle(signal, raised -> {
                data++;
                handled.countDown();
            });
            sun.misc.Signal.raise(signal);
            handled.await();
        }
    }

    static class ProxyInvocationHandler {
        static int data;

        static void run() throws Throwable {
            both(
                    () -> {
                        data = 1;
                        slot.set((IntSupplier) java.lang.reflect.Proxy.newProxyInstance(
                                null, new Class<?>[] {IntSupplier.class}, (proxy, method, arguments) -> ++data));
                    },
                    () -> {
                        until(() -> slot.get() != null);
                        slot.get().getAsInt();
                    });
        }

        static final AtomicReference<IntSupplier> slot = new AtomicReference<>();
    }

    static class ClassLoadedByAnother {
        static void run() throws Throwable {
            ClassLoader loader = new ClassLoader(null) {
                final Map<String, Integer> asked = old(new HashMap<>());

                @Override
                protected Class<?> findClass(String name) {
                    asked.merge(name, 1, Integer::sum);
                    return String.class;
                }
            };
            inTurn(() -> loader.loadClass("a"), () -> loader.loadClass("b"));
        }
    }

    static class SystemPropertiesCloned {
        static int data;

        static void run() throws Throwable {
            Properties copy = (Properties) System.getProperties().clone();
            both(
                    () -> {
                        data = 1;
                        copy.put("ready", "yes");
                    },
                    () -> {
                        until(() -> copy.containsKey("ready"));
                        data++;
                    });
        }
    }

    static class PropertiesStoredFirst {
        static int data;

        static void run() throws Throwable {
            Properties table = new Properties();
            table.store(new StringWriter(), null);
            new PropertyResourceBundle(new StringReader("a=b"));
            table.load(new StringReader("a=b"));
            table.list(new PrintWriter(new StringWriter()));
            both(
                    () -> {
                        data = 1;
                        table.put("ready", "yes");
                    },
                    () -> {
                        until(() -> table.containsKey("ready"));
                        data++;
                    });
        }
    }

    static class MapFromCollector {
        static int data;

        static void run() throws Throwable {
            Map<Integer, Integer> map =
                    IntStream.range(0, 50).boxed().parallel().collect(Collectors.toConcurrentMap(i -> i, i -> i));
            both(
                    () -> {
                        data = 1;
                        map.put(-1, 1);
                    },
                    () -> {
                        until(() -> map.containsKey(-1));
                        data++;
                    });
        }
    }

    static class MapFromHandleConstructor {
        static int data;

        static void run() throws Throwable {
            @SuppressWarnings("unchecked")
            List<Integer> list = (List<Integer>) MethodHandles.lookup()
                    .findConstructor(CopyOnWriteArrayList.class, MethodType.methodType(void.class))
                    .invoke();
            both(
                    () -> {
                        data = 1;
                        list.add(1);
                    },
                    () -> {
                        until(() -> !list.isEmpty());
                        data++;
                    });
        }
    }

    static class AtomicFormattedFirst {
        static int data;

        static void run() throws Throwable {
            AtomicLong counter = new AtomicLong();
            String.format("%s", counter);
            NumberFormat.getInstance().format(counter);
            both(
                    () -> {
                        data = 1;
                        counter.set(1);
                    },
                    () -> {
                        until(() -> counter.get() == 1);
                        data++;
                    });
        }
    }

    static class DeserializedLockAndQueue {
        static int data;

        static void run() throws Throwable {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(new Object[] {
                    new ReentrantLock(),
                    new LinkedBlockingQueue<>(List.of(1)),
                    new Hashtable<>(Map.of(1, 1)),
                    ConcurrentHashMap.newKeySet(),
                    new CopyOnWriteArraySet<>()
                });
            }
            Object[] copies =
                    (Object[]) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            Lock lock = (Lock) copies[0];
            Action locked = () -> {
                lock.lock();
                try {
                    data++;
                } finally {
                    lock.unlock();
                }
            };
            both(locked, locked);
            both(
                    () -> {
                        data++;
                        ((Queue<?>) copies[1]).poll();
                    },
                    () -> {
                        until(((Queue<?>) copies[1])::isEmpty);
                        data++;
                    });
            both(
                    () -> {
                        data++;
                        ((Map<?, ?>) copies[2]).clear();
                    },
                    () -> {
                        until(((Map<?, ?>) copies[2])::isEmpty);
                        data++;
                    });
            for (int i = 3; i < 5; i++) {
                @SuppressWarnings("unchecked")
                Set<String> set = (Set<String>) copies[i];
                both(
                        () -> {
                            data++;
                            set.add("a");
                        },
                        () -> {
                            until(() -> set.contains("a"));
                            data++;
                        });
            }
        }
    }

    static class SharedWriterLock {
        static int data;

        static void run() throws Throwable {
            StringWriter text = new StringWriter();
            PrintWriter printer = new PrintWriter(text);
            both(
                    () -> {
                        data = 1;
                        printer.print("x");
                    },
                    () -> {
                        until(() -> text.toString().equals("x"));
                        data++;
                    });
        }
    }

    static class ByteStreamUnderPrinter {
        static int data;

        static void run() throws Throwable {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            PrintStream printer = new PrintStream(bytes, true);
            both(
                    () -> {
                        data = 1;
                        printer.println("x");
                    },
                    () -> {
                        until(() -> bytes.size() > 0);
                        data++;
                    });
        }
    }

    static class PipedCharacters {
        static int data;

        static void run() throws Throwable {
            PipedWriter out = new PipedWriter();
            LineNumberReader in = new LineNumberReader(new PipedReader(out));
            both(
                    () -> {
                        data = 1;
                        try (BufferedWriter writer = new BufferedWriter(out)) {
                            writer.write("x\n");
                        }
                    },
                    () -> {
                        in.readLine();
                        data++;
                    });
        }
    }

    static class EnumDeserialized {
        static int data;

        static void run() throws Throwable {
            Action look = () -> {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                use(Unit.class.getEnumConstants().length + data + bytes.size());
            };
            inTurn(look, look);
        }

        enum Unit {
            GRAM;

            static {
                data = 1;
            }
        }
    }

    static class StaticMethodByHandle {
        static int data;

        static void run() throws Throwable {
            Action look = () -> {
                MethodHandles.lookup()
                        .findStatic(Sub.class, "touch", MethodType.methodType(void.class))
                        .invoke();
                use(data);
            };
            inTurn(look, look);
        }

        static class Base {
            static {
                data = 1;
            }
        }

        static class Sub extends Base {
            static void touch() {}
        }
    }

    static class StaticSetReflectively {
        static int data;

        static void run() throws Throwable {
            inTurn(() -> Table.class.getDeclaredField("first").setInt(null, 1), () -> {
                Table.class.getDeclaredField("second").setInt(null, 1);
                use(data);
            });
        }

        static class Table {
            static int first;
            static int second;

            static {
                data = 1;
            }
        }
    }

    static class ServiceLikeForName {
        static int data;

        static void run() throws Throwable {
            Action look = () -> {
                Class.forName(Plugin.class.getName(), true, Plugin.class.getClassLoader());
                use(data);
            };
            inTurn(look, look);
        }

        interface Marker {
            int NUMBER = ++data;

            default void run() {}
        }

        static class Plugin implements Marker {}
    }

    static class CauseInitialized {
        static int data;

        static void run() throws Throwable {
            Exception failure = new Exception();
            both(
                    () -> {
                        data = 1;
                        failure.initCause(new IOException());
                    },
                    () -> {
                        until(() -> failure.getCause() != null);
                        data++;
                    });
        }
    }

    static class StampedSeenFree {
        static int data;

        static void run() throws Throwable {
            StampedLock lock = new StampedLock();
            Turn held = new Turn();
            both(
                    () -> {
                        long stamp = lock.writeLock();
                        held.give();
                        data = 1;
                        lock.unlockWrite(stamp);
                    },
                    () -> {
                        held.await();
                        until(() -> !lock.isWriteLocked());
                        data++;
                    });
        }
    }

    static class LockSeenHeld {
        static int data;

        static void run() throws Throwable {
            ReentrantLock lock = new ReentrantLock();
            Turn seen = new Turn();
            both(
                    () -> {
                        data = 1;
                        lock.lock();
                        try {
                            seen.await();
                        } finally {
                            lock.unlock();
                        }
                    },
                    () -> {
                        until(lock::isLocked);
                        data++;
                        seen.give();
                    });
        }
    }

    static class ProcessExitCallback {
        static int data;

        static void run() throws Throwable {
            data = 1;
            new ProcessBuilder("true").start().onExit().thenRun(() -> data++).get();
            data++;
        }
    }

    static class WatchKeyHandOff {
        static int data;

        static void run() throws Throwable {
            Path folder = Files.createTempDirectory("own");
            try (WatchService service = folder.getFileSystem().newWatchService()) {
                both(
                        () -> {
                            data = 1;
                            service.close();
                        },
                        () -> {
                            try {
                                service.take();
                            } catch (ClosedWatchServiceException closed) {
                                data++;
                            }
                        });
            }
            Files.delete(folder);
        }
    }

    static class TransferToPipe {
        static int data;

        static void run() throws Throwable {
            Path file = Files.write(Files.createTempFile("own", null), new byte[1]);
            Pipe pipe = Pipe.open();
            both(
                    () -> {
                        data = 1;
                        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.DELETE_ON_CLOSE)) {
                            channel.transferTo(0, 1, pipe.sink());
                        }
                    },
                    () -> {
                        pipe.source().read(ByteBuffer.allocate(1));
                        data++;
                    });
        }
    }

    static class ParkAndUnpark {
        static int data;

        static void run() throws Throwable {
            Thread waiter = start("waiter", () -> {
                until(() -> flag);
                data++;
            });
            data = 1;
            flag = true;
            LockSupport.unpark(waiter);
            both(() -> {}, waiter::join);
        }

        static volatile boolean flag;
    }

    static class EntriesOfExistingKeys {
        static void run() throws Throwable {
            Map<Unit, Integer> map = old(new EnumMap<>(Map.of(Unit.GRAM, 0, Unit.TON, 0)));
            both(() -> map.put(Unit.GRAM, 1), () -> {
                map.replace(Unit.TON, 1);
                map.get(Unit.TON);
            });
        }

        enum Unit {
            GRAM,
            TON
        }
    }

    static class AddOfPresentElement {
        static void run() throws Throwable {
            Set<String> set = old(new HashSet<>(Set.of("a")));
            both(() -> set.contains("a"), () -> use(set.size()));
        }
    }

    static class DelayedThenInvert {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            ScheduledThreadPoolExecutor pool = new ScheduledThreadPoolExecutor(2);
            pool.prestartAllCoreThreads();
            nest(A, B);
            pool.schedule(() -> nest(B, A), 1, TimeUnit.MILLISECONDS).get();
            nest(A, B);
            pool.shutdown();
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class ForkedThenInvert {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            ForkJoinPool pool = new ForkJoinPool(2);
            pool.submit(() -> IntStream.range(0, 99).parallel().sum()).get();
            nest(B, A);
            pool.invoke(ForkJoinTask.adapt(() -> {
                ForkJoinTask.invokeAll(
                        ForkJoinTask.adapt(() -> nest(A, B)),
                        ForkJoinTask.adapt(() -> nest(A, B)),
                        ForkJoinTask.adapt(() -> nest(A, B)));
                nest(B, A);
            }));
            nest(A, B);
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class InvokeAnyThenInvert {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> {
                nest(B, A);
                pool.invokeAny(List.<Callable<Integer>>of(() -> nest(A, B)));
                nest(B, A);
            });
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class ComposedThenInvert {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> {
                nest(B, A);
                CompletableFuture.supplyAsync(
                                () -> 1, CompletableFuture.delayedExecutor(1, TimeUnit.MILLISECONDS, pool))
                        .thenCompose(one -> CompletableFuture.supplyAsync(() -> nest(A, B), pool))
                        .thenCombine(CompletableFuture.supplyAsync(() -> nest(A, B), pool), Integer::sum)
                        .copy()
                        .get();
                nest(B, A);
            });
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class FailedTaskThenInvert {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> {
                try {
                    pool.submit(() -> 1 / nest(A, B)).get();
                } catch (ExecutionException expected) {
                    nest(B, A);
                }
                try {
                    CompletableFuture.supplyAsync(() -> 1 / nest(A, B), pool).join();
                } catch (CompletionException expected) {
                    nest(B, A);
                }
            });
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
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

    /** Makes it no longer a new object, which would go unchecked. */
    static <T> T old(T object) {
        new AtomicInteger().set(0);
        return object;
    }

    /** The workers are there already, as in any shared pool. */
    static void warm(Work work) throws Exception {
        ThreadPoolExecutor pool = (ThreadPoolExecutor) Executors.newFixedThreadPool(3);
        pool.prestartAllCoreThreads();
        work.on(pool);
        pool.shutdown();
    }

    interface Work {
        void on(ExecutorService pool) throws Exception;
    }
}
