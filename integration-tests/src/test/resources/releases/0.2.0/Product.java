import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The product of {@code Races}. The stored ids depend on its names, and on the order of its lambdas. */
public class Product {
    static int hits;

    final int[] cells = new int[1];
    final long[] copied = new long[4];
    final short[] inLambda = new short[1];
    final char[] inAnonymous = new char[1];
    final Map<String, String> names = new HashMap<>();
    final List<String> log = new ArrayList<>(100);
    final StringBuilder text = new StringBuilder(100);
    final Vendor.Tally tally = new Vendor.Tally();
    int balance;
    int stock;
    int hash;
    int reason;
    boolean closing;

    void update() {
        balance++;
        hits++;
        cells[0] = 1;
        System.arraycopy(new long[4], 0, copied, 0, 4);
        names.put("key", "value");
        Consumer<String> append = log::add;
        append.accept("line");
        tally.add();
    }

    Runnable lambda() {
        return () -> {
            inLambda[0] = 1;
            text.append('x');
        };
    }

    Runnable anonymous() {
        return new Runnable() {
            int runs;

            @Override
            public void run() {
                runs++;
                inAnonymous[0] = 'x';
            }
        };
    }

    void deliver() {
        stock = 1;
    }

    void sell() {
        stock = 2;
    }

    void writeOff() {
        stock = 3;
    }

    int cachedHash() {
        if (hash == 0) {
            hash = cells.hashCode() | 1;
        }
        return hash;
    }

    void close() {
        reason = 7;
        closing = true;
    }

    int poll() {
        return closing ? reason : 0;
    }
}
