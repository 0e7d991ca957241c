// why: Each pool's last connection is leaked, or held by the thread that wants another. The pool with a slow holder is no stall.
// why: Main could interrupt the waiters, so none is a deadlock.
// needs: com.zaxxer:HikariCP:5.1.0 org.apache.commons:commons-dbcp2:2.12.0 org.apache.tomcat:tomcat-jdbc:10.1.31 com.h2database:h2:2.2.224
// options: stallSeconds=1 detect=deadlocks
// hangs: yes
// long: yes
// expect: stall threads=hikari-nested
// expect: stall threads=hikari-leaked mentions=leak
// expect: stall threads=dbcp-nested
// expect: deadlock|stall threads=dbcp-leaked mentions=leak
// expect: deadlock|stall threads=tomcat-nested
// expect: stall threads=tomcat-leaked mentions=leak
// expect: stall threads=h2-nested

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;
import org.h2.jdbcx.JdbcConnectionPool;

public class ConnectionPools {
    static final String URL = "jdbc:h2:mem:";
    static final int TIME_OUT_MILLIS = 600_000;

    public static void main(String[] args) throws Exception {
        DataSource slow = hikari();
        Connection busy = slow.getConnection();
        start("behind-slow-holder", slow::getConnection);
        nestAndLeak("hikari", hikari(), hikari());
        nestAndLeak("dbcp", dbcp(), dbcp());
        nestAndLeak("tomcat", tomcat(), tomcat());
        JdbcConnectionPool polling = JdbcConnectionPool.create(URL, "", "");
        polling.setMaxConnections(1);
        polling.setLoginTimeout(TIME_OUT_MILLIS / 1_000);
        start("h2-nested", () -> nest(polling));
        while (!busy.isClosed()) {
            Thread.sleep(100);
        }
    }

    static void nestAndLeak(String name, DataSource nested, DataSource leaked) throws Exception {
        start(name + "-nested", () -> nest(nested));
        Executors.newFixedThreadPool(1).submit(() -> leak(leaked)).get();
        start(name + "-leaked", () -> leaked.getConnection());
    }

    static Object nest(DataSource source) throws SQLException {
        source.getConnection().close();
        try (Connection outer = source.getConnection();
                Connection inner = source.getConnection()) {
            return null;
        }
    }

    static Object leak(DataSource source) throws SQLException {
        return source.getConnection();
    }

    static DataSource hikari() {
        HikariDataSource source = new HikariDataSource();
        source.setJdbcUrl(URL);
        source.setMaximumPoolSize(1);
        source.setConnectionTimeout(TIME_OUT_MILLIS);
        return source;
    }

    static DataSource dbcp() {
        BasicDataSource source = new BasicDataSource();
        source.setUrl(URL);
        source.setMaxTotal(1);
        return source;
    }

    static DataSource tomcat() {
        org.apache.tomcat.jdbc.pool.DataSource source = new org.apache.tomcat.jdbc.pool.DataSource();
        source.setDriverClassName("org.h2.Driver");
        source.setUrl(URL);
        source.setInitialSize(1);
        source.setMinIdle(1);
        source.setMaxIdle(1);
        source.setMaxActive(1);
        source.setMaxWait(TIME_OUT_MILLIS);
        return source;
    }

    static void start(String name, Callable<?> work) {
        new Thread(new FutureTask<>(work), name).start();
    }
}
