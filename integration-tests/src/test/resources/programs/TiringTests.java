import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
public class TiringTests {
    static final class Tally {
        long total;
        final long[] parts = new long[1];

        void add() {
            total++;
            parts[0]++;
        }
    }

    @Test
    @Order(1)
    void racesWhileTired() throws InterruptedException {
        tires();
        racesAfterwards();
    }

    @Test
    @Order(2)
    void tires() throws InterruptedException {
        Tally own = new Tally();
        for (int half = 0; half < 2; half++) {
            for (int i = 0; i < 40_000_000; i++) {
                own.add();
            }
            Thread.sleep(1_000);
        }
    }

    @Test
    @Order(3)
    void racesAfterwards() throws InterruptedException {
        Tally shared = new Tally();
        AtomicBoolean done = new AtomicBoolean();
        Thread other = new Thread(() -> {
            while (!done.getOpaque()) {
                Thread.onSpinWait();
            }
            shared.add();
        });
        other.start();
        shared.add();
        done.setOpaque(true);
        other.join();
    }

    public static void main(String[] args) {
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(TiringTests.class))
                                .build(),
                        new TestExecutionListener() {
                            @Override
                            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                                if (test.isTest()) {
                                    System.out.println(test.getDisplayName() + " " + result.getStatus());
                                }
                            }
                        });
    }
}
