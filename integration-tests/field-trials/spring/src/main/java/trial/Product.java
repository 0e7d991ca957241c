package trial;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;

@Entity
public class Product {
    /** What the service sends and receives. */
    public record View(String name, int sold, List<String> tags) {}

    @Id
    @GeneratedValue
    private Long id;

    private String name;
    private int sold;

    @ElementCollection
    private List<String> tags = new ArrayList<>();

    protected Product() {}

    Product(View view) {
        name = view.name();
        tags.addAll(view.tags());
    }

    void sell() {
        sold++;
    }

    View view() {
        return new View(name, sold, tags.stream().sorted().toList());
    }
}
