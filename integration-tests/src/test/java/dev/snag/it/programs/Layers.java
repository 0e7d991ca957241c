package dev.snag.it.programs;

/** An application and a library with one race each. Only the library's synchronisation orders the rest. */
public final class Layers {
    private Layers() {}

    public static void main(String[] args) throws InterruptedException {
        Threads.together("left", App::count, "right", App::count);
        Threads.together("left", Library::count, "right", Library::count);
        Threads.together("left", App::countLocked, "right", App::countLocked);
        Threads.together("sender", App::send, "receiver", App::receive);
    }

    static final class App {
        static int racy;
        static int locked;
        static int message;

        private App() {}

        static void count() {
            racy++;
        }

        static void countLocked() {
            Library.exclusively(() -> locked++);
        }

        static void send() {
            message++;
            Library.signal();
        }

        static void receive() {
            Library.awaitSignal();
            message++;
        }
    }

    static final class Library {
        static int racy;
        static volatile boolean signalled;

        private Library() {}

        static void count() {
            racy++;
        }

        static synchronized void exclusively(Runnable work) {
            work.run();
        }

        static void signal() {
            signalled = true;
        }

        static void awaitSignal() {
            while (!signalled) {
                Thread.onSpinWait();
            }
        }
    }
}
