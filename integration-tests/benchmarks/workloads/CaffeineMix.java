// Skewed reads, loads, writes and evictions on shared caches: lock-free buffers, VarHandles, async upkeep.

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;

public class CaffeineMix {
    static final int KEYS = 40_000;
    static final int OPERATIONS_PER_THREAD = 100_000;

    /** A function of its key, so a hit and a reload agree. Only the cache publishes its plain fields. */
    static class Product {
        String name;
        long price;

        Product(int key) {
            name = "product-" + key;
            price = key * 7919L % 10_007;
        }

        long digest() {
            return name.length() + price;
        }
    }

    public static void main(String[] args) throws Exception {
        Rounds.time(args, CaffeineMix::round);
    }

    static long round(ExecutorService pool, int scale) throws Exception {
        int keys = KEYS * scale;
        LoadingCache<Integer, Product> products = Caffeine.newBuilder()
                .maximumSize(keys / 4)
                .expireAfterWrite(Duration.ofHours(1))
                .recordStats()
                .build(Product::new);
        // Large enough never to evict, so its counts are exact.
        Cache<Integer, Long> sales = Caffeine.newBuilder().maximumSize(2L * keys).build();
        long checksum = Rounds.inParallel(pool, worker -> shop(products, sales, worker, keys, OPERATIONS_PER_THREAD * scale));
        products.cleanUp();
        for (Map.Entry<Integer, Long> sale : sales.asMap().entrySet()) {
            checksum += (sale.getKey() + 1) * sale.getValue();
        }
        return checksum + products.stats().requestCount();
    }

    static long shop(LoadingCache<Integer, Product> products, Cache<Integer, Long> sales, int worker, int keys,
            int operations) {
        SplittableRandom random = new SplittableRandom(worker);
        long checksum = 0;
        for (int i = 0; i < operations; i++) {
            double u = random.nextDouble();
            int key = (int) (u * u * u * u * keys);
            int choice = random.nextInt(100);
            if (choice < 78) {
                checksum = checksum * 31 + products.get(key).digest();
            } else if (choice < 80) {
                for (Product product : products.getAll(List.of(key, key + 1, key + 2)).values()) {
                    checksum += product.digest();
                }
            } else if (choice < 88) {
                products.put(key, new Product(key));
            } else if (choice < 90) {
                products.invalidate(key);
            } else {
                sales.asMap().merge(key, (long) choice, Long::sum);
            }
        }
        return checksum;
    }
}
