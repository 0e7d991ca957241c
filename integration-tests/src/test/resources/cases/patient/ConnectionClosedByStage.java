// why: A request leaves its connection to a stage that runs when a slow reply comes.
// expect: none
// needs: org.apache.commons:commons-dbcp2:2.12.0 com.h2database:h2:2.2.224
// allow: data-race

import java.sql.Connection;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.dbcp2.BasicDataSource;

public class ConnectionClosedByStage {
    static void close(Connection connection) {
        try {
            connection.close();
        } catch (java.sql.SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    public static void main(String[] args) throws Exception {
        try (BasicDataSource pool = new BasicDataSource()) {
            pool.setUrl("jdbc:h2:mem:replies");
            pool.setMaxTotal(1);
            pool.getConnection().close();
            CompletableFuture<Void> reply = CompletableFuture.runAsync(() -> nap(4_000), task -> new Thread(task).start());
            Connection first = pool.getConnection();
            reply.thenRun(() -> close(first));
            pool.getConnection().close();
        }
        System.out.println("done");
    }

    static void nap(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
