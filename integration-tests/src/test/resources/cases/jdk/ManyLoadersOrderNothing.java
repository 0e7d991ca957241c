// why: Loading a class orders nothing, however many class loaders the same code has made and used before.
// expect: data-race subject=ManyLoadersOrderNothing.setting

import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.locks.LockSupport;

public class ManyLoadersOrderNothing {
    static int setting;
    static volatile boolean over;

    static class Plugin {}

    public static void main(String[] args) throws Exception {
        URL[] classes = {Plugin.class.getProtectionDomain().getCodeSource().getLocation()};
        ClassLoader[] latest = new ClassLoader[1];
        for (int i = 0; i < 60; i++) {
            Thread host = new Thread(() -> {
                latest[0] = new URLClassLoader(classes, null);
                load(latest[0], Plugin.class.getName());
            });
            host.start();
            host.join();
        }
        Thread writer = new Thread(() -> {
            setting = 1;
            load(latest[0], "java.util.BitSet");
            while (!over) {
                LockSupport.parkNanos(Long.MAX_VALUE);
            }
        }, "writer");
        writer.start();
        while (writer.getState() != Thread.State.TIMED_WAITING) {
            Thread.yield();
        }
        load(latest[0], "java.util.BitSet");
        System.out.println(setting);
        over = true;
        LockSupport.unpark(writer);
        System.out.println("done");
    }

    static void load(ClassLoader loader, String name) {
        try {
            loader.loadClass(name);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
