// An in-memory SQL database under concurrent transactions: row locks, MVCC B-trees, joins and aggregates.

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;

public class H2Transactions {
    static final int ACCOUNTS = 1_000;
    static final int TRANSFERS_PER_THREAD = 1_000;
    static final String URL = "jdbc:h2:mem:bank;LOCK_TIMEOUT=120000";

    public static void main(String[] args) throws Exception {
        Rounds.time(args, H2Transactions::round);
    }

    static long round(ExecutorService pool, int scale) throws Exception {
        int accounts = ACCOUNTS * scale;
        // The database lives for as long as this connection is open.
        try (Connection owner = DriverManager.getConnection(URL); Statement sql = owner.createStatement()) {
            sql.execute("CREATE TABLE account(id INT PRIMARY KEY, holder VARCHAR(20), branch INT, balance BIGINT)");
            sql.execute("CREATE TABLE transfer(teller INT, seq INT, payer INT, payee INT, amount INT,"
                    + " PRIMARY KEY(teller, seq))");
            sql.execute("INSERT INTO account SELECT X, 'holder-' || X, MOD(X, 16), 100000"
                    + " FROM SYSTEM_RANGE(1, " + accounts + ")");
            long checksum = Rounds.inParallel(pool, teller -> serve(teller, accounts, TRANSFERS_PER_THREAD * scale));
            return checksum + digest(sql.executeQuery("SELECT holder, balance FROM account ORDER BY balance, id"));
        }
    }

    static long serve(int teller, int accounts, int transfers) throws SQLException {
        SplittableRandom random = new SplittableRandom(teller);
        long checksum = 0;
        try (Connection connection = DriverManager.getConnection(URL);
                PreparedStatement adjust = connection.prepareStatement(
                        "UPDATE account SET balance = balance + ? WHERE id = ?");
                PreparedStatement log = connection.prepareStatement("INSERT INTO transfer VALUES(?, ?, ?, ?, ?)");
                PreparedStatement report = connection.prepareStatement(
                        "SELECT a.branch, COUNT(*), SUM(t.amount), MAX(a.holder)"
                        + " FROM transfer t JOIN account a ON a.id = t.payee"
                        + " WHERE t.teller = ? AND t.seq > ? GROUP BY a.branch ORDER BY a.branch")) {
            connection.setAutoCommit(false);
            for (int seq = 0; seq < transfers; seq++) {
                int payer = 1 + random.nextInt(accounts);
                int payee = 1 + (payer + random.nextInt(accounts - 1)) % accounts;
                int amount = 1 + random.nextInt(500);
                // Rows are locked in id order, so transfers cannot deadlock.
                int change = payer < payee ? -amount : amount;
                bind(adjust, change, Math.min(payer, payee)).executeUpdate();
                bind(adjust, -change, Math.max(payer, payee)).executeUpdate();
                bind(log, teller, seq, payer, payee, amount).executeUpdate();
                connection.commit();
                if (seq % 10 == 9) {
                    // Reads only what no other teller changes, so the result is independent of the schedule.
                    checksum = checksum * 31 + digest(bind(report, teller, seq - 100).executeQuery());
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
            int columns = rows.getMetaData().getColumnCount();
            long hash = 0;
            while (rows.next()) {
                for (int column = 1; column <= columns; column++) {
                    hash = hash * 31 + rows.getString(column).hashCode();
                }
            }
            return hash;
        }
    }
}
