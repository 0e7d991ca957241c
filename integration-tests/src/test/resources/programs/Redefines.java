import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Vector;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;

/** Redefines classes as mocking tools and debuggers do, and then races and locks in them. */
public class Redefines {
    static final Instrumentation JVM = (Instrumentation) System.getProperties().get("instrumentation");

    public static void main(String[] args) throws Exception {
        for (Class<?> type : List.of(Mocked.class, ReentrantLock.class, Vector.class)) {
            redefineFromPresentBytes(type);
            redefineFromPresentBytes(type);
        }
        inTwoThreads(new Mocked());

        Runnable gains = new GainsV1();
        Runnable loses = new LosesV1();
        gains.run();
        loses.run();
        swap(GainsV1.class);
        swap(LosesV1.class);
        inTwoThreads(gains);
        inTwoThreads(loses);
    }

    static void redefineFromPresentBytes(Class<?> type) throws Exception {
        byte[][] present = new byte[1][];
        ClassFileTransformer copier = new ClassFileTransformer() {
            @Override
            public byte[] transform(
                    ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
                present[0] = old == type ? bytes : present[0];
                return null;
            }
        };
        JVM.addTransformer(copier, true);
        JVM.retransformClasses(type);
        JVM.removeTransformer(copier);
        if (!new String(present[0], ISO_8859_1).contains("java/snag/")) {
            throw new AssertionError(type + " has no hooks");
        }
        JVM.redefineClasses(new ClassDefinition(type, present[0]));
    }

    /** Gives the class the method bodies of its V2. */
    static void swap(Class<?> type) throws Exception {
        String edited = type.getName().replace("V1", "V2");
        JVM.redefineClasses(new ClassDefinition(
                type, textOf(edited).replace(edited, type.getName()).getBytes(ISO_8859_1)));
    }

    static String textOf(String className) throws IOException {
        return new String(
                Redefines.class.getResourceAsStream(className + ".class").readAllBytes(), ISO_8859_1);
    }

    /** One after the other, with nothing that orders them. */
    static void inTwoThreads(Runnable work) throws InterruptedException {
        AtomicBoolean done = new AtomicBoolean();
        Thread other = new Thread(() -> {
            work.run();
            done.setOpaque(true);
        });
        other.start();
        while (!done.getOpaque()) {
            Thread.onSpinWait();
        }
        work.run();
        other.join();
    }
}

class Mocked implements Runnable {
    final ReentrantLock lock = new ReentrantLock();
    final List<String> names = new Vector<>();
    int raced;
    int guarded;
    int locked;

    @Override
    public void run() {
        int before = raced;
        guard();
        lock.lock();
        locked++;
        lock.unlock();
        List.of("a").forEach(names::add);
        raced = before + 1;
    }

    synchronized void guard() {
        guarded++;
    }
}

class GainsV1 implements Runnable {
    final List<String> names = new ArrayList<>();
    int guarded;

    @Override
    public void run() {
        guarded++;
    }
}

class GainsV2 implements Runnable {
    final List<String> names = new ArrayList<>();
    int guarded;

    @Override
    public void run() {
        synchronized (this) {
            guarded++;
        }
        List.of("a").forEach(names::add);
    }
}

class LosesV1 implements Runnable {
    final List<String> names = new ArrayList<>();
    int raced;

    @Override
    public void run() {
        synchronized (this) {
            raced++;
            List.of("a").forEach(names::add);
        }
    }
}

class LosesV2 implements Runnable {
    final List<String> names = new ArrayList<>();
    int raced;

    @Override
    public void run() {
        raced++;
    }
}
