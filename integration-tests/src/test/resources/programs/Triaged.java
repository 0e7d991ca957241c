import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** Bugs of several owners. The classes whose names start with Lib play a library, and {@code TriagedTest} a test. */
public class Triaged {
    public static void main(String[] args) {
        Stats stats = new Stats();
        unordered(stats::record, stats::record);
        Link link = new Link();
        unordered(link::close, link::poll);
        Handle handle = new Handle();
        unordered(handle::trace, handle::close);
        Handle another = new Handle();
        unordered(another::use, another::close);
        unordered(TriagedTest::count, TriagedTest::count);

        Till till = new Till();
        Clerk clerk = new Clerk();
        unordered(() -> clerk.lockedSale(till), till::sell);
        unordered(till::lockedOpen, till::isOpen);
        unordered(till::claim, till::claim);

        LibDocument shared = new LibDocument();
        unordered(() -> shared.put("a"), () -> shared.put("b"));
        LibEngine engine = new LibEngine();
        LibConnection one = engine.connect();
        LibConnection other = engine.connect();
        unordered(() -> one.execute(), () -> other.execute());
        LibCache cache = new LibCache();
        unordered(() -> cache.get(), () -> cache.get());
        unordered(() -> new LibParser().parse(), () -> new LibParser().parse());
    }

    /** Runs one after the other, with nothing to order them. */
    static void unordered(Runnable first, Runnable second) {
        Thread thread = new Thread(() -> {
            first.run();
            while (true) {
                LockSupport.parkNanos(Long.MAX_VALUE);
            }
        });
        thread.setDaemon(true);
        thread.start();
        while (thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.yield();
        }
        second.run();
    }
}

class Stats {
    int hits;
    long bytes;

    void record() {
        hits++;
        bytes += 2;
    }
}

class Link {
    boolean closing;
    int code;

    void close() {
        code = 7;
        closing = true;
    }

    int poll() {
        return closing ? code : 0;
    }
}

class Handle {
    String name = "open";

    void close() {
        name = null;
    }

    String trace() {
        return "handle " + name;
    }

    int use() {
        return name.length();
    }
}

class TriagedTest {
    static int calls;

    static void count() {
        calls++;
    }
}

class Till {
    private final Object drawer = new Object();
    int sales;
    boolean open;
    Thread owner;

    void sell() {
        sales++;
    }

    void lockedOpen() {
        synchronized (drawer) {
            open = true;
        }
    }

    boolean isOpen() {
        return open;
    }

    void claim() {
        if (owner != Thread.currentThread()) {
            owner = Thread.currentThread();
        }
    }
}

class Clerk {
    private final Object desk = new Object();

    void lockedSale(Till till) {
        synchronized (desk) {
            till.sell();
        }
    }
}

/** Not thread-safe, and its data lies in a part of its own. */
class LibDocument {
    private final LibTable table = new LibTable();

    void put(String key) {
        table.add(key);
    }
}

class LibTable {
    private final Map<String, String> rows = new HashMap<>();
    int size;

    void add(String key) {
        rows.put(key, key);
        size++;
    }
}

/** Its connections are one for each thread, but share a counter. */
class LibEngine {
    int statements;

    LibConnection connect() {
        return new LibConnection(this);
    }
}

class LibConnection {
    private final LibEngine engine;

    LibConnection(LibEngine engine) {
        this.engine = engine;
    }

    void execute() {
        engine.statements++;
    }
}

/** Made for threads, but for a statistic. */
class LibCache {
    final CountDownLatch loaded = new CountDownLatch(1);
    int gets;

    void get() {
        gets++;
    }
}

class LibParser {
    static int parses;

    void parse() {
        parses++;
    }
}
