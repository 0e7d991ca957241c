import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Each field's name starts with the state that it must get. */
public class Shared {
    static final Object LOCK = new Object();
    static final ReentrantReadWriteLock TABLE = new ReentrantReadWriteLock();
    static final AtomicIntegerFieldUpdater<Shared> UPDATER =
            AtomicIntegerFieldUpdater.newUpdater(Shared.class, "orderedByUpdater");

    static int lockedStatic;
    static volatile int orderedStaticVolatile;
    static final int[] readOnlyTable = {1, 2};

    int unusedButConstructed = 1;
    final List<String> unusedList = new ArrayList<>();
    final Map<String, String> noRow = new ConcurrentHashMap<>();
    int oneThreadJoined;
    int oneThreadByTasks;
    int oneThreadByStages;
    final int[] oneThreadHalves = new int[2];
    int readOnlySetting;
    int lockedByMonitor;
    int lockedByReadAndWriteLock;
    int lockedAfterAnothersRead;
    final Map<String, Integer> lockedMap = new HashMap<>();
    final List<String> lockedWrapper = Collections.synchronizedList(new ArrayList<>());
    volatile boolean orderedVolatile;
    volatile int orderedByUpdater;
    int racyCount;
    final List<String> racyList = new ArrayList<>();

    static final class Letter {
        int orderedByQueue;
        int oneThreadAsConstructed = 1;
        final List<String> orderedLines = new ArrayList<>();
    }

    void work(int index) {
        synchronized (LOCK) {
            lockedStatic += readOnlySetting + readOnlyTable[0];
        }
        synchronized (this) {
            lockedByMonitor++;
            lockedMap.put("k" + index, lockedAfterAnothersRead);
            if (lockedByMonitor == 2) {
                lockedAfterAnothersRead++;
            }
        }
        var lock = index == 0 ? TABLE.readLock() : TABLE.writeLock();
        lock.lock();
        try {
            if (lockedByReadAndWriteLock < index) {
                lockedByReadAndWriteLock++;
            }
        } finally {
            lock.unlock();
        }
        lockedWrapper.add("x");
        orderedVolatile = true;
        orderedStaticVolatile = 1;
        UPDATER.incrementAndGet(this);
        noRow.put("k", "v");
        oneThreadHalves[index] = 1;
        racyCount++;
        racyList.clear();
    }

    public static void main(String[] args) throws Exception {
        Shared shared = new Shared();
        shared.readOnlySetting = 3;
        shared.oneThreadJoined++;
        Thread first = new Thread(() -> {
            shared.oneThreadJoined++;
            shared.work(0);
        });
        Thread second = new Thread(() -> shared.work(1));
        first.start();
        second.start();
        first.join();
        second.join();
        shared.oneThreadJoined++;

        ExecutorService pool = Executors.newFixedThreadPool(3);
        for (int i = 0; i < 6; i++) {
            shared.oneThreadByTasks++;
            pool.submit(() -> shared.oneThreadByTasks++).get();
            CompletableFuture.runAsync(() -> shared.oneThreadByStages++, pool)
                    .thenRunAsync(() -> shared.oneThreadByStages++, pool)
                    .join();
        }
        BlockingQueue<Letter> letters = new ArrayBlockingQueue<>(1);
        var reader = pool.submit(() -> {
            Letter got = letters.take();
            return got.orderedByQueue + got.oneThreadAsConstructed + got.orderedLines.size();
        });
        Letter letter = new Letter();
        letter.orderedByQueue = 1;
        letter.orderedLines.add("x");
        letters.put(letter);
        reader.get();
        pool.shutdown();
    }

    static final class NeverLoaded {
        static int unusedStatic;
    }
}
