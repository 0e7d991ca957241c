import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Races on each kind of data, and hands more over correctly. Its classes are meant to be loaded before the agent. */
public class Early {
    static int total;

    int count;
    int guarded;
    int handedOver;
    int piped;
    volatile boolean ready;
    final int[] cells = new int[1];
    final List<String> names = new ArrayList<>();

    static class Settings {
        static int size = 7;
    }

    void race() {
        total++;
        count++;
        cells[0]++;
        List.of("a").forEach(names::add);
    }

    synchronized void guard() {
        guarded += Settings.size;
    }

    public static void main(String[] args) throws Exception {
        Early shared = new Early();
        Pipe pipe = Pipe.open();
        AtomicBoolean raced = new AtomicBoolean();
        Thread other = new Thread(() -> {
            shared.guard();
            shared.race();
            raced.setOpaque(true);
        });
        other.start();
        // Opaque accesses order nothing.
        while (!raced.getOpaque()) {
            Thread.onSpinWait();
        }
        shared.race();
        shared.guard();
        other.join();

        new Thread(() -> shared.handOver(pipe)).start();
        while (!shared.ready) {
            Thread.onSpinWait();
        }
        shared.handedOver++;
        pipe.source().read(ByteBuffer.allocate(1));
        shared.piped++;
    }

    void handOver(Pipe pipe) {
        handedOver = 1;
        ready = true;
        piped = 1;
        try {
            pipe.sink().write(ByteBuffer.allocate(1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
