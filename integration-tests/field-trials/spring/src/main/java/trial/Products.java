package trial;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Query;

public interface Products extends JpaRepository<Product, Long> {
    Optional<Product> findByName(String name);

    List<Product> findByNameStartingWithOrderByName(String prefix, Pageable page);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Product findLockedByName(String name);

    @Query("select sum(p.sold) from Product p")
    long totalSold();
}
