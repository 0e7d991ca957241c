import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import kotlin.Pair;
import kotlin.collections.ArraysKt;
import kotlin.collections.CollectionsKt;
import kotlin.collections.MapsKt;

/** Races through the helpers that Kotlin's compiler calls. {@code Vendor} plays a library. */
public class Shelf {
    int stock;

    public static void main(String[] args) {
        List<Integer> items = new ArrayList<>();
        Unordered.twice(() -> CollectionsKt.addAll(items, new Integer[] {1}));
        Map<Object, Integer> prices = new HashMap<>();
        Unordered.twice(() -> MapsKt.putAll(prices, List.of(new Pair<>(new Object(), 1))));
        int[] slots = {1, 2};
        Unordered.twice(() -> ArraysKt.reverse(slots));
        long[] totals = {1, 2};
        Unordered.twice(() -> ArraysKt.fill(totals, 3, 0, 2));
        Shelf shelf = new Shelf();
        Unordered.twice(() -> Vendor.restock(shelf));
        Unordered.twice(() -> Vendor.log(List.of("sold")));
    }
}

class Vendor {
    private static final List<String> LOG = new LinkedList<>();

    static void restock(Shelf shelf) {
        shelf.stock++;
    }

    static void log(Iterable<String> lines) {
        CollectionsKt.addAll(LOG, (Iterable<String>) lines::iterator);
    }
}
