package trial;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** Starts the service, puts it under load and shuts it down. */
@SpringBootApplication
public class Shop {
    public static void main(String[] args) throws Exception {
        try (ConfigurableApplicationContext service = SpringApplication.run(Shop.class, args)) {
            new Customers(service.getEnvironment().getRequiredProperty("local.server.port", Integer.class)).shop();
        }
    }
}
