import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.snag.testing.jupiter.Explore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Its extension needs a parameter that only the request to the launcher has, as Surefire's are given. */
@Explore(schedules = 5)
@ExtendWith(Configured.Database.class)
class Configured {
    static class Database implements BeforeEachCallback {
        @Override
        public void beforeEach(ExtensionContext context) {
            assertEquals("mem", context.getConfigurationParameter("db.url").orElseThrow());
        }
    }

    @Test
    void startsAThread() throws InterruptedException {
        Thread other = new Thread(() -> {});
        other.start();
        other.join();
    }
}
