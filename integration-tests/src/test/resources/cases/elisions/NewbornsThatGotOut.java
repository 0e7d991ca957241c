// why: An object needs no records only until its maker releases, even inside its constructor.
// expect: data-race subject=NewbornsThatGotOut$Listener.late
// expect: data-race subject=NewbornsThatGotOut$Listener.next
// expect: data-race subject=byte[]
// expect: data-race subject=java.util.ArrayList
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

public class NewbornsThatGotOut {
    static class Listener {
        static volatile Listener registered;

        int early;
        int late;
        Listener next;
        final byte[] buffer = new byte[8];
        final List<String> names = new ArrayList<>();

        Listener() {}

        Listener(Listener older) {
            early = 1;
            older.next = null;
            registered = this;
            late = 1;
            buffer[0] = 1;
            names.add("late");
        }
    }

    public static void main(String[] args) throws Exception {
        Listener older = new Listener();
        both(() -> new Listener(older), () -> {
            older.next = older;
            while (Listener.registered == null) {
                Thread.onSpinWait();
            }
            Listener listener = Listener.registered;
            listener.early = listener.late + listener.buffer[0] + listener.names.size();
        });
        System.out.println("done");
    }

    static void both(Runnable first, Runnable second) throws InterruptedException {
        Thread one = new Thread(first, "first");
        // The pause orders nothing. It only decides which side is recorded and which is checked against it.
        Thread other = new Thread(() -> {
            LockSupport.parkNanos(300_000_000L);
            second.run();
        }, "second");
        one.start();
        other.start();
        one.join();
        other.join();
    }
}
