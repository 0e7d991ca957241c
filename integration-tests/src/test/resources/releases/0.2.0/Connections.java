import java.sql.Connection;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;

/** Waits for a second connection of a pool that has one, and no housekeeper. The stored id depends on its names. */
public class Connections {
    static final BasicDataSource DATABASE = new BasicDataSource();

    public static void main(String[] args) throws Exception {
        DATABASE.setUrl("jdbc:h2:mem:");
        DATABASE.setMaxTotal(1);
        DATABASE.getConnection().close();
        nest(DATABASE);
    }

    static void nest(DataSource source) throws Exception {
        try (Connection outer = source.getConnection();
                Connection inner = source.getConnection()) {
            Thread.onSpinWait();
        }
    }
}
