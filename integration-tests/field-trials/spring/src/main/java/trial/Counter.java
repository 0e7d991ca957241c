package trial;

import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.data.domain.PageRequest;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
@Transactional
public class Counter {
    private static final Logger LOG = LoggerFactory.getLogger(Counter.class);

    private final Products products;

    /** The race that the trial must find. */
    private int planted;

    Counter(Products products) {
        this.products = products;
    }

    @PostMapping("/products")
    public Product.View add(@RequestBody Product.View view) {
        LOG.info("adding {}", view.name());
        return products.save(new Product(view)).view();
    }

    @GetMapping("/products/{name}")
    public Product.View find(@PathVariable String name) {
        planted++;
        return products.findByName(name)
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND))
                .view();
    }

    @GetMapping("/products")
    public List<Product.View> search(@RequestParam String prefix) {
        return products.findByNameStartingWithOrderByName(prefix, PageRequest.of(0, 3)).stream()
                .map(Product::view)
                .toList();
    }

    @PostMapping("/sales/{name}")
    public void sell(@PathVariable String name) {
        products.findLockedByName(name).sell();
    }

    @GetMapping("/sales")
    public long totalSold() {
        return products.totalSold();
    }
}
