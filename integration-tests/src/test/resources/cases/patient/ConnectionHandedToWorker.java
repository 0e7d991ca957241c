// why: A dispatcher takes a connection for each job, and the job closes it. That is back-pressure, and the workers are running.
// expect: none
// allow: data-race
// needs: org.apache.commons:commons-dbcp2:2.12.0 com.h2database:h2:2.2.224
import java.sql.Connection;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.commons.dbcp2.BasicDataSource;

public class ConnectionHandedToWorker {
    public static void main(String[] args) throws Exception {
        BasicDataSource pool = new BasicDataSource();
        pool.setUrl("jdbc:h2:mem:jobs");
        pool.setMaxTotal(2);
        ExecutorService workers = Executors.newFixedThreadPool(2);
        for (int job = 0; job < 3; job++) {
            Connection connection = pool.getConnection();
            workers.submit(() -> {
                try (connection) {
                    Thread.sleep(4000);
                }
                return null;
            });
        }
        workers.shutdown();
        System.out.println("done");
    }
}
