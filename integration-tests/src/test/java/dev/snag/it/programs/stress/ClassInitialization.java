package dev.snag.it.programs.stress;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;

/** Has two threads initialise the same slow classes, which each round loads anew. */
final class ClassInitialization implements Workload {
    private final URL[] classPath = {
        getClass().getProtectionDomain().getCodeSource().getLocation()
    };
    private final ExecutorService rivals = Futures.daemonPool(2);
    private final LongAdder count = new LongAdder();

    @Override
    public void round() throws IOException, ReflectiveOperationException, ExecutionException, InterruptedException {
        try (URLClassLoader loader = new URLClassLoader(classPath, null)) {
            Future<Integer> rival = rivals.submit(() -> use(loader));
            count.add(Math.min(use(loader), rival.get()));
        }
    }

    @Override
    public long counted() {
        return count.sum();
    }

    private static int use(ClassLoader loader) throws ReflectiveOperationException {
        Object outer = loader.loadClass(Outer.class.getName()).getConstructor().newInstance();
        return ((IntSupplier) outer).getAsInt();
    }

    /** Its initialiser needs another class's. */
    public static final class Outer implements IntSupplier {
        static int one = Inner.one;

        @Override
        public int getAsInt() {
            return one * Inner.one;
        }
    }

    static final class Inner {
        static int one = slowly();

        private Inner() {}

        private static int slowly() {
            LockSupport.parkNanos(5_000_000);
            return 1;
        }
    }
}
