import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Tires its code on private data for so many rounds, and then has two threads share data in that code, once. */
public class Resting {
    /** Opaque accesses take turns with no edge. */
    static final AtomicInteger TURN = new AtomicInteger();

    static volatile int release;
    static int cold;
    static int message;
    static Label cache;

    static final class Box {
        int count;
        final int[] sums = new int[2];
        final List<Integer> items = new ArrayList<>(List.of(0));

        void fill() {
            count++;
            sums[0]++;
            items.set(0, 1);
        }
    }

    /** It is written after a release, and so is recorded. */
    static final class Label {
        final int[] letters = new int[1];

        Label() {
            release = 0;
            letters[0] = 1;
        }
    }

    /** The stream's lock is incidental, but it orders what runs under it. */
    static final class Sink extends OutputStream {
        int written;

        @Override
        public void write(int value) {
            written++;
        }
    }

    /** Whoever needs the drawer first makes it, in code that seldom runs. */
    static final class Desk {
        Box drawer;

        Box drawer() {
            return drawer != null ? drawer : furnish();
        }

        synchronized Box furnish() {
            return drawer = new Box();
        }
    }

    /** It is filled lazily too, but in so many objects that its code rests like any other. */
    static final class Tray {
        Box item;

        Box item(Box fresh) {
            return item != null ? item : (item = fresh);
        }
    }

    static Label label() {
        Label known = cache;
        if (known == null) {
            cache = known = new Label();
        }
        return known;
    }

    public static void main(String[] args) throws Exception {
        Desk firstDesk = new Desk();
        List<Tray> trays = Stream.generate(Tray::new).limit(20_000).toList();
        Thread clerk = new Thread(() -> {
            for (int use = 0; use < 100_000; use++) {
                trays.get(use % trays.size()).item(firstDesk.drawer());
            }
        });
        clerk.start();
        clerk.join();
        Box own = new Box();
        Sink ownSink = new Sink();
        for (int round = Integer.parseInt(args[0]); round > 0; round--) {
            own.fill();
            ownSink.write(0);
            label();
        }
        Thread.sleep(1_000);
        cache = null;
        Box shared = new Box();
        Desk desk = new Desk();
        Tray tray = new Tray();
        PrintStream stream = new PrintStream(new Sink());
        Thread other = new Thread(() -> {
            while (TURN.getOpaque() == 0) {
                Thread.onSpinWait();
            }
            shared.fill();
            tray.item(desk.drawer());
            cold += label().letters[0];
            stream.write(0);
            message++;
        });
        other.start();
        shared.fill();
        tray.item(desk.drawer());
        cold += label().letters[0];
        message++;
        stream.write(0);
        TURN.setOpaque(1);
        other.join();
    }
}
