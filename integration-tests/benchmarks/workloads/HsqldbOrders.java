// Order entry on an in-memory SQL database: table locks, foreign keys, AVL indexes, rollbacks and joins.

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;

public class HsqldbOrders {
    static final int PRODUCTS = 1_000;
    static final int ORDERS_PER_THREAD = 1_000;
    static final String URL = "jdbc:hsqldb:mem:shop";

    public static void main(String[] args) throws Exception {
        Rounds.time(args, HsqldbOrders::round);
    }

    static long round(ExecutorService pool, int scale) throws Exception {
        int products = PRODUCTS * scale;
        try (Connection owner = DriverManager.getConnection(URL, "SA", ""); Statement sql = owner.createStatement()) {
            sql.execute("CREATE TABLE product(id INT PRIMARY KEY, category VARCHAR(20), price DECIMAL(8, 2))");
            sql.execute("CREATE TABLE stock(product INT PRIMARY KEY, units INT)");
            sql.execute("CREATE TABLE line(sale INT, place INT, product INT REFERENCES product(id), units INT,"
                    + " PRIMARY KEY(sale, place))");
            sql.execute("INSERT INTO product SELECT n, 'aisle-' || MOD(n, 12), MOD(n * 37, 5000) / 100.00"
                    + " FROM UNNEST(SEQUENCE_ARRAY(1, " + products + ", 1)) AS numbers(n)");
            sql.execute("INSERT INTO stock SELECT id, 100000 FROM product");
            long checksum = Rounds.inParallel(pool, clerk -> sell(clerk, products, ORDERS_PER_THREAD * scale));
            checksum += digest(sql.executeQuery("SELECT product, units FROM stock ORDER BY units, product"));
            sql.execute("SHUTDOWN");
            return checksum;
        }
    }

    static long sell(int clerk, int products, int orders) throws SQLException {
        SplittableRandom random = new SplittableRandom(clerk);
        long checksum = 0;
        try (Connection connection = DriverManager.getConnection(URL, "SA", "");
                PreparedStatement take = connection.prepareStatement(
                        "UPDATE stock SET units = units - ? WHERE product = ?");
                PreparedStatement add = connection.prepareStatement("INSERT INTO line VALUES(?, ?, ?, ?)");
                PreparedStatement revenue = connection.prepareStatement(
                        "SELECT p.category, SUM(l.units * p.price) FROM line l JOIN product p ON p.id = l.product"
                        + " WHERE l.sale BETWEEN ? AND ? GROUP BY p.category ORDER BY p.category")) {
            connection.setAutoCommit(false);
            int firstSale = clerk * orders;
            for (int sale = firstSale; sale < firstSale + orders; sale++) {
                // Every transaction locks stock before line, so none can deadlock.
                for (int place = random.nextInt(5); place >= 0; place--) {
                    int product = 1 + random.nextInt(products);
                    int units = 1 + random.nextInt(9);
                    bind(take, units, product).executeUpdate();
                    bind(add, sale, place, product, units).executeUpdate();
                }
                if (random.nextInt(20) == 0) {
                    connection.rollback();
                } else {
                    connection.commit();
                }
                if (sale % 8 == 7) {
                    // Covers only this clerk's sales, so the result is independent of the schedule.
                    bind(revenue, Math.max(firstSale, sale - 60), sale);
                    checksum = checksum * 31 + digest(revenue.executeQuery());
                    connection.commit();
                }
            }
        }
        return checksum;
    }

    static PreparedStatement bind(PreparedStatement statement, int... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setInt(i + 1, values[i]);
        }
        return statement;
    }

    static long digest(ResultSet rows) throws SQLException {
        try (rows) {
            long hash = 0;
            while (rows.next()) {
                hash = (hash * 31 + rows.getString(1).hashCode()) * 31 + rows.getString(2).hashCode();
            }
            return hash;
        }
    }
}
