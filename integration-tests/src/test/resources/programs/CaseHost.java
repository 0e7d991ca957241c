import dev.snag.api.internal.Watch;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Runs cases one after another, each with a main thread, a class loader and a test's scope of its own. It takes three
 * arguments for each: the scope's name, the folder of its classes, and its main class.
 */
public class CaseHost {
    public static void main(String[] args) throws InterruptedException {
        Thread.currentThread().setName("host");
        for (int i = 0; i < args.length; i += 3) {
            mark(args[i] + " begins");
            Watch scope = Watch.ofTest(args[i]);
            Throwable thrown = run(Path.of(args[i + 1]), args[i + 2]);
            // The report is what is judged, and it names the scope of each finding.
            scope.close(null, note -> {});
            if (thrown != null) {
                thrown.printStackTrace();
            }
            mark(args[i] + " ends by " + (thrown == null ? "returning" : "throwing"));
        }
    }

    /** A case may rename its thread or end while it holds locks, so the next one gets another. */
    private static Throwable run(Path classes, String mainClass) throws InterruptedException {
        AtomicReference<Throwable> thrown = new AtomicReference<>();
        Thread main = new Thread(() -> thrown.set(Watch.attempt(() -> callMain(classes, mainClass))), "main");
        main.start();
        main.join();
        awaitUserThreads();
        return thrown.get();
    }

    private static void callMain(Path classes, String mainClass) throws Exception {
        ClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()});
        Thread.currentThread().setContextClassLoader(loader);
        Method main = loader.loadClass(mainClass).getMethod("main", String[].class);
        main.setAccessible(true);
        main.invoke(null, (Object) new String[0]);
    }

    /** As the JVM does when {@code main} returns. */
    private static void awaitUserThreads() throws InterruptedException {
        for (List<Thread> left = userThreads(); !left.isEmpty(); left = userThreads()) {
            left.get(0).join();
        }
    }

    private static List<Thread> userThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !thread.isDaemon() && thread != Thread.currentThread())
                .toList();
    }

    private static void mark(String event) {
        System.out.println("\nhost: " + event);
        System.err.println("\nhost: " + event);
    }
}
