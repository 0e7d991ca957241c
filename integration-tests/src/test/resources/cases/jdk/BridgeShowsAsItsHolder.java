// why: A race through a method reference is shown where the reference stands, in an interface or a constructor too.
// expect: data-race subject=java.util.ArrayList mentions=BridgeShowsAsItsHolder$Sinks.of(BridgeShowsAsItsHolder.java:12),BridgeShowsAsItsHolder.new(BridgeShowsAsItsHolder.java:19)
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

public class BridgeShowsAsItsHolder {
    static final List<String> NAMES = new ArrayList<>(10);

    interface Sinks {
        static Consumer<String> of(List<String> list) {
            return list::add;
        }
    }

    final Consumer<String> sink;

    BridgeShowsAsItsHolder() {
        sink = NAMES::add;
    }

    public static void main(String[] args) throws Exception {
        Consumer<String> one = Sinks.of(NAMES);
        Consumer<String> other = new BridgeShowsAsItsHolder().sink;
        Thread first = new Thread(() -> one.accept("a"));
        first.start();
        Thread.sleep(100);
        other.accept("b");
        first.join();
        System.out.println("done");
    }
}
