// why: What a constructor left behind a final field is safe even if it released on the way (JLS 17.5).
// expect: data-race subject=FinalFieldsAfterRelease.current
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

public class FinalFieldsAfterRelease {
    static final AtomicInteger MADE = new AtomicInteger();

    static class Limits {
        int max;
    }

    static class Config {
        final int[] ports = new int[2];
        final Limits limits = new Limits();
        final List<String> hosts = new ArrayList<>();

        Config() {
            MADE.incrementAndGet();
            ports[1] = 443;
            limits.max = 5;
            hosts.add("alpha");
        }
    }

    static Config current;

    public static void main(String[] args) throws Exception {
        both(() -> current = new Config(), () -> {
            Config config;
            while ((config = current) == null) {
                Thread.sleep(5);
            }
            System.out.println(config.ports[1] + config.limits.max + config.hosts.get(0));
        });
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
