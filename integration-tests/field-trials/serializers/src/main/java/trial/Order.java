package trial;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * It has each feature for which Snag adds a member: plain and volatile fields, a superclass with its own, a monitor and a
 * method reference. It has no {@code serialVersionUID}, so the serial form shows any change to its shape.
 */
@SuppressWarnings("serial")
public class Order extends Document {
    public record Line(String product, int count) implements Serializable {}

    public enum State {
        OPEN,
        PAID
    }

    public volatile State state = State.OPEN;
    public double total;
    public int[] discounts = {5, 10};
    public List<Line> lines = new ArrayList<>();
    public TreeMap<String, String> notes = new TreeMap<>();

    static Order numbered(int number) {
        Order order = new Order();
        order.number = number;
        order.add(new Line("tea", number));
        order.notes.put("door", "green");
        order.state = State.PAID;
        return order;
    }

    synchronized void add(Line line) {
        Consumer<Line> adder = lines::add;
        adder.accept(line);
        total += 1.5 * line.count();
    }

    @Override
    public String toString() {
        return List.of(number, state, total, discounts[1], lines, notes).toString();
    }
}
