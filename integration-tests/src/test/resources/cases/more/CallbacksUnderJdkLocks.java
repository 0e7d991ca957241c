// why: A class loader's and a log handler's locks order the application code that the JDK runs under them.
// expect: none
// alone: It changes what the whole JVM shares.
import java.io.OutputStream;
import java.util.logging.Formatter;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;

public class CallbacksUnderJdkLocks {
    static class Loader extends ClassLoader {
        int misses;

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            misses++;
            throw new ClassNotFoundException(name);
        }
    }

    static class Counting extends Formatter {
        int records;

        @Override
        public String format(LogRecord record) {
            return String.valueOf(++records);
        }
    }

    public static void main(String[] args) throws Exception {
        Loader loader = new Loader();
        Logger logger = Logger.getLogger("counted");
        logger.setUseParentHandlers(false);
        logger.addHandler(new StreamHandler(OutputStream.nullOutputStream(), new Counting()));
        Action use = () -> {
            try {
                loader.loadClass("Missing");
            } catch (ClassNotFoundException expected) {
                // From JDK 25 on, a handler formats outside its lock.
                if (Runtime.version().feature() < 25) {
                    logger.info("missing");
                }
            }
        };
        both(use, use);
        System.out.println("done");
    }

    static void both(Action first, Action second) throws InterruptedException {
        Thread one = start("first", first);
        Thread other = start("second", second);
        one.join();
        other.join();
    }

    static Thread start(String name, Action action) {
        Thread thread = new Thread(() -> {
            try {
                action.run();
            } catch (Throwable failure) {
                failure.printStackTrace();
                System.exit(1);
            }
        }, name);
        thread.start();
        return thread;
    }

    interface Action {
        void run() throws Exception;
    }
}
