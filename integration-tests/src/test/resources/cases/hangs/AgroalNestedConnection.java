// why: A thread holds the only connection of an Agroal pool and asks for a second, while another thread runs on.
// needs: io.agroal:agroal-pool:2.8 com.h2database:h2:2.3.232
// expect: deadlock|stall threads=main mentions=getConnection
// allow: data-race
// hangs: yes
// long: yes
import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import java.sql.Connection;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

public class AgroalNestedConnection {
    public static void main(String[] args) throws Exception {
        Executors.newSingleThreadScheduledExecutor().scheduleAtFixedRate(() -> {}, 0, 50, TimeUnit.MILLISECONDS);
        AgroalDataSource pool = AgroalDataSource.from(new AgroalDataSourceConfigurationSupplier()
                .connectionPoolConfiguration(each -> each.maxSize(1).connectionFactoryConfiguration(f -> f.jdbcUrl("jdbc:h2:mem:shop"))));
        try (Connection outer = pool.getConnection(); Connection inner = pool.getConnection()) {
            System.out.println(outer == inner);
        }
    }
}
