// why: A static initialiser joins a virtual thread that needs the class.
// jdk: 21
// expect: deadlock threads=main,helper
// hangs: yes

public class VirtualClassInit {
    static class Settings {
        static int port;

        static {
            try {
                Thread.ofVirtual().name("helper").start(VirtualClassInit::configure).join();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    static void configure() {
        Settings.port = 80;
    }

    public static void main(String[] args) {
        System.out.println(Settings.port);
    }
}
