// why: Main waits on a reference queue, which the collector fills when another process asks for a collection.
// expect: none
// jvm: -Xms256m -Xmn200m

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

public class ReferenceQueueEndsTheWait {
    public static void main(String[] args) throws Exception {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        WeakReference<Object> reference = new WeakReference<>(new Object(), queue);
        Thread reaper = new Thread(() -> {
            try {
                queue.remove();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
        reaper.start();
        String jcmd = System.getProperty("java.home") + "/bin/jcmd " + ProcessHandle.current().pid();
        new ProcessBuilder("sh", "-c", "(sleep 4; " + jcmd + " GC.run) >/dev/null 2>&1 &").start().waitFor();
        reaper.join();
        Reference.reachabilityFence(reference);
        System.out.println("done");
    }
}
