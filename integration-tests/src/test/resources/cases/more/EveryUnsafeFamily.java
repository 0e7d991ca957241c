// why: Each thread-unsafe JDK class is checked, through method references, entries and arguments too.
// expect: data-race subject=java.util.BitSet
// expect: data-race subject=java.util.GregorianCalendar
// expect: data-race subject=java.util.regex.Matcher
// expect: data-race subject=java.security.MessageDigest
// expect: data-race subject=java.text.DecimalFormat
// expect: data-race subject=java.util.HashSet
// expect: data-race subject=java.util.TreeMap mentions=setValue
// expect: data-race subject=java.util.ArrayList
import java.security.MessageDigest;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Calendar;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

public class EveryUnsafeFamily {
    public static void main(String[] args) throws Exception {
        BitSet bits = new BitSet();
        Calendar calendar = Calendar.getInstance();
        Matcher matcher = Pattern.compile("a").matcher("aaa");
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        NumberFormat format = NumberFormat.getInstance();
        Set<String> names = new HashSet<>();
        Consumer<String> addName = names::add;
        Map<String, Integer> ages = new TreeMap<>(Map.of("ann", 30));
        Map.Entry<String, Integer> ann = ages.entrySet().iterator().next();
        List<String> copied = new ArrayList<>();
        both(() -> {
            bits.set(1);
            calendar.add(Calendar.DATE, 1);
            matcher.find();
            digest.update((byte) 1);
            format.format(1.5);
            addName.accept("bo");
            ann.setValue(31);
            copied.add("x");
        }, () -> {
            Thread.sleep(300);
            bits.get(1);
            calendar.get(Calendar.DATE);
            matcher.find();
            digest.digest();
            format.format(2.5);
            names.forEach(String::length);
            ages.get("ann");
            new HashSet<>(copied).size();
        });
        System.out.println("done");
    }

    static void both(Action first, Action second) throws InterruptedException {
        Thread one = start("first", first);
        Thread other = start("second", second);
        one.join();
        other.join();
    }

    static Thread start(String name, Action action) {
        Thread thread = new Thread(() -> {
            try {
                action.run();
            } catch (Throwable failure) {
                failure.printStackTrace();
                System.exit(1);
            }
        }, name);
        thread.start();
        return thread;
    }

    interface Action {
        void run() throws Exception;
    }
}
