// One shared ObjectMapper writes and reads object graphs: shared caches, recycled buffers, much allocation.

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;

public class JacksonBinding {
    static final int ORDERS = 1_000;
    static final int PASSES = 4;
    static final ObjectMapper MAPPER = new ObjectMapper();

    public enum Status { OPEN, PAID, SHIPPED }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Card.class, name = "card"),
        @JsonSubTypes.Type(value = Invoice.class, name = "invoice")
    })
    public interface Payment {}

    public record Card(String holder, int lastDigits) implements Payment {}

    public record Invoice(String reference, int dueDays) implements Payment {}

    public static class Line {
        public String product;
        public int quantity;
        public BigDecimal price;
        public int[] dimensions;
    }

    public static class Order {
        public long id;
        public Status status;
        public Payment payment;
        public List<Line> lines = new ArrayList<>();
        public Map<String, String> notes = new LinkedHashMap<>();
    }

    public static void main(String[] args) throws Exception {
        Rounds.time(args, JacksonBinding::round);
    }

    static long round(ExecutorService pool, int scale) throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        List<Order> orders = new ArrayList<>();
        for (int id = 0; id < ORDERS * scale; id++) {
            orders.add(order(id, random));
        }
        return Rounds.inParallel(pool, worker -> convert(orders, worker));
    }

    /** Takes each shared order through bytes, a private copy, text and a tree. */
    static long convert(List<Order> orders, int worker) throws IOException {
        long checksum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (Order order : orders) {
                Order copy = MAPPER.readValue(MAPPER.writeValueAsBytes(order), Order.class);
                copy.lines.get(0).quantity += worker + pass;
                String text = MAPPER.writeValueAsString(copy);
                JsonNode tree = MAPPER.readTree(text);
                checksum = checksum * 31 + text.length() + tree.at("/payment/type").asText().hashCode();
                for (JsonNode line : tree.get("lines")) {
                    checksum += line.get("quantity").asLong() * line.get("product").asText().hashCode();
                }
            }
        }
        return checksum;
    }

    static Order order(int id, SplittableRandom random) {
        Order order = new Order();
        order.id = id;
        order.status = Status.values()[random.nextInt(3)];
        order.payment = random.nextBoolean()
                ? new Card("Zo\u00eb " + id, random.nextInt(10_000))
                : new Invoice("INV/" + id, random.nextInt(90));
        for (int i = 2 + random.nextInt(10); i > 0; i--) {
            Line line = new Line();
            line.product = "part \"" + random.nextInt(50_000) + "\"";
            line.quantity = 1 + random.nextInt(20);
            line.price = BigDecimal.valueOf(random.nextInt(100_000), 2);
            line.dimensions = random.ints(3, 1, 500).toArray();
            order.lines.add(line);
            order.notes.put("note" + random.nextInt(8), "leave at door " + random.nextInt(200));
        }
        return order;
    }
}
