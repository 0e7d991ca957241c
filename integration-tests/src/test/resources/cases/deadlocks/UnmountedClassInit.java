// why: A static initialiser waits for a virtual thread whose task is a lambda of that class. The virtual thread waits for the class with no carrier, and with no frame to show for it.
// jdk: 26
// expect: deadlock threads=main,helper mentions=Settings
// hangs: yes

public class UnmountedClassInit {
    static class Settings {
        static {
            try {
                Thread.ofVirtual().name("helper").start(() -> {}).join();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    public static void main(String[] args) {
        new Settings();
    }
}
