package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One site nests far more pairs of locks than the lock-order graph has room for. */
@LongTest
class BusyLockSitesIT {
    /** The teller locks 80,000 pairs of accounts in order, then 30,000 rows. Only then does the auditor do its part. */
    private static final String PROGRAM = """
            import java.util.concurrent.*;
            import java.util.stream.*;

            public class Bank {
                static final class Account {}

                static final class Row {}

                static final Account[] ACCOUNTS = Stream.generate(Account::new).limit(400).toArray(Account[]::new);
                static final Row[] ROWS = Stream.generate(Row::new).limit(30_000).toArray(Row[]::new);
                static final Account LATE = new Account();

                static void nest(Object outer, Object inner) {
                    synchronized (outer) {
                        synchronized (inner) {}
                    }
                }

                static void audit(Object outer, Object inner) {
                    synchronized (outer) {
                        synchronized (inner) {}
                    }
                }

                public static void main(String[] args) throws Exception {
                    CountDownLatch served = new CountDownLatch(1);
                    Thread auditor = new Thread(() -> {
                        try {
                            served.await();
                        } catch (InterruptedException e) {
                            throw new IllegalStateException(e);
                        }
                        AUDIT;
                    }, "auditor");
                    auditor.start();
                    for (int low = 0; low < ACCOUNTS.length; low++) {
                        for (int high = low + 1; high < ACCOUNTS.length; high++) {
                            nest(ACCOUNTS[low], ACCOUNTS[high]);
                        }
                    }
                    for (Row row : ROWS) {
                        nest(ACCOUNTS[7], row);
                    }
                    served.countDown();
                    auditor.join();
                    // The join orders this after the audit, although the same locks were held here before it.
                    nest(ACCOUNTS[7], LATE);
                }
            }
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    audit(ACCOUNTS[200], ACCOUNTS[300]) | 0 | 0
                    audit(LATE, ACCOUNTS[7])            | 0 | 0
                    audit(ACCOUNTS[301], ACCOUNTS[300]) | 1 | 0
                    nest(ACCOUNTS[310], ACCOUNTS[300])  | 1 | 0
                    audit(ROWS[29_000], ACCOUNTS[7])    | 1 | 0
                    audit(ACCOUNTS[399], ACCOUNTS[20])  | 1 | 1
                    """)
    void aLateInversionIsFound(String audit, int inversions, int limits, @TempDir Path folder) throws IOException {
        Run run = Launch.ofText(folder, "Bank", PROGRAM.replace("AUDIT", audit)).run();

        assertThat(run.assertStatus(0).report().findings())
                .hasSize(inversions)
                .allMatch(finding -> finding.kind().equals("lock-order"));
        assertThat(run.report().limitsHit()).hasSize(limits);
    }
}
