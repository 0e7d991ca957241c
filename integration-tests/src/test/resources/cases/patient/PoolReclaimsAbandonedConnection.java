// why: The pool takes an abandoned connection back after four seconds, so the thread that waits for it is in no deadlock.
// needs: org.apache.commons:commons-dbcp2:2.14.0 com.h2database:h2:2.3.232
// expect: none
// allow: stall
// allow: data-race
import java.time.Duration;
import org.apache.commons.dbcp2.BasicDataSource;

public class PoolReclaimsAbandonedConnection {
    public static void main(String[] args) throws Exception {
        try (BasicDataSource pool = new BasicDataSource()) {
            pool.setUrl("jdbc:h2:mem:shop");
            pool.setMaxTotal(1);
            pool.setRemoveAbandonedOnMaintenance(true);
            pool.setRemoveAbandonedTimeout(Duration.ofSeconds(4));
            pool.setDurationBetweenEvictionRuns(Duration.ofSeconds(1));
            pool.getConnection().createStatement().close();
            pool.getConnection().close();
        }
        System.out.println("done");
    }
}
