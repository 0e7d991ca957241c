// why: Both connections of a pool are held by threads that each ask the pool for a second one.
// needs: org.apache.commons:commons-dbcp2:2.12.0 com.h2database:h2:2.2.224
// expect: deadlock threads=order-1,order-2 mentions=beginTransaction
// allow: deadlock|stall
// hangs: yes
// long: yes

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Phaser;
import org.apache.commons.dbcp2.BasicDataSource;

public class NestedConnectionsDrainPool {
    static final BasicDataSource POOL = new BasicDataSource();
    static final Phaser BOTH_HOLDING = new Phaser(2);

    public static void main(String[] args) throws SQLException {
        POOL.setUrl("jdbc:h2:mem:orders");
        POOL.setMaxTotal(2);
        POOL.setInitialSize(2);
        POOL.start();
        new Thread(NestedConnectionsDrainPool::placeOrder, "order-1").start();
        new Thread(NestedConnectionsDrainPool::placeOrder, "order-2").start();
    }

    static void placeOrder() {
        try (Connection transaction = beginTransaction()) {
            BOTH_HOLDING.arriveAndAwaitAdvance();
            System.out.println(nextOrderNumber());
            transaction.commit();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    static synchronized Connection beginTransaction() throws SQLException {
        Connection connection = POOL.getConnection();
        connection.setAutoCommit(false);
        return connection;
    }

    static boolean nextOrderNumber() throws SQLException {
        try (Connection second = POOL.getConnection()) {
            return second.createStatement().execute("select 1");
        }
    }
}
