// why: Main waits for the program's own cleaner. Another process asks for the collection.
// expect: none
// jvm: -Xms256m -Xmn200m

import java.lang.ref.Cleaner;
import java.util.concurrent.CountDownLatch;

public class CleanerEndsTheWait {
    static final Cleaner CLEANER = Cleaner.create();

    public static void main(String[] args) throws Exception {
        CountDownLatch cleaned = new CountDownLatch(1);
        CLEANER.register(new Object(), cleaned::countDown);
        String jcmd = System.getProperty("java.home") + "/bin/jcmd " + ProcessHandle.current().pid();
        new ProcessBuilder("sh", "-c", "(sleep 4; " + jcmd + " GC.run) >/dev/null 2>&1 &").start().waitFor();
        cleaned.await();
        System.out.println("done");
    }
}
