package dev.snag.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.Jam;
import dev.snag.it.programs.Racy;
import dev.snag.it.programs.Shifts;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.chrome.ChromeDriver;

@LongTest
class LivePageIT {
    private static final String ADDRESS = "http://127\\.0\\.0\\.1:\\d+/\\?token=\\w+(?=\\R)";

    @TempDir
    Path folder;

    @Test
    void showsADeadlockAsItFormsAmongTwoThousandThreads() throws IOException {
        ChromeDriver browser = Browser.open();
        try (Run run = Launch.of(folder, Jam.class, "1000")
                .options("console=0")
                .start()
                .awaitOut("ready")) {
            String address = run.awaitErr(ADDRESS);
            browser.get(address);
            awaitText(browser, "#status", "no deadlock");

            run.closeInput();

            awaitText(browser, "#status", "2 deadlocked");
            awaitText(browser, "#findings", "deadlock on Jam.LEDGER, Jam.VAULT");
            awaitText(browser, "#selected", "Jam.with");
            awaitText(browser, "#idle", "1000 × spare-*");
            awaitText(browser, "#cards", "1000 × customer-*");
            assertThat(texts(browser, ".card.alarm .node title"))
                    .containsExactlyInAnyOrder("teller", Jam.HOSTILE, "Jam.LEDGER", "Jam.VAULT", "1000 × customer-*");
            assertThat(texts(browser, "img")).isEmpty();

            browser.findElement(By.id("search")).sendKeys("spare-777");
            awaitText(browser, "#cards", "Nothing matches");
            awaitText(browser, "#idle", "spare-777");
            click(browser, By.cssSelector("#idle button"));
            awaitText(browser, "#selected", "Jam.await");

            browser.get(address.substring(0, address.indexOf('?')));
            assertThat(texts(browser, "body"))
                    .singleElement()
                    .asString()
                    .contains("token")
                    .doesNotContain("teller");
        } finally {
            browser.quit();
        }
    }

    @Test
    void keepsWhatTheUserHasPickedPausedOrSearchedFor() throws IOException {
        ChromeDriver browser = Browser.open();
        try (Run run =
                Launch.of(folder, Shifts.class).options("console=0").start().awaitOut("ready")) {
            browser.get(run.awaitErr(ADDRESS));
            awaitText(browser, "#idle", "3 × guest-*");
            assertThat(texts(browser, ".node.thread text").get(0))
                    .isEqualTo(Shifts.FAMILY.repeat(8) + "…" + Shifts.FAMILY.repeat(10));
            click(browser, By.xpath("//button[contains(., 'guest')]"));
            awaitText(browser, "#selected", "like guest-1");

            run.send("");
            awaitText(browser, "#selected", "2 threads like guest-2");

            click(browser, By.id("pause"));
            browser.executeAsyncScript("Promise.all(paused.stacks.values()).then(() => arguments[0]())");
            run.send("");
            run.send("");
            run.awaitOut("guest-3 has left");
            browser.findElement(By.id("search")).sendKeys("guest");
            awaitText(browser, "#idle", "guest-2");
            assertThat(texts(browser, "#idle button")).hasSize(2).allMatch(text -> text.matches("guest-[23] .*"));
            click(browser, By.cssSelector("#idle button"));
            awaitText(browser, "#selected h3", "guest-2");
            awaitText(browser, "#selected", "Shifts.await");

            click(browser, By.id("pause"));
            awaitText(browser, "#selected", "guest-2 is no longer in the picture.");
        } finally {
            browser.quit();
        }
    }

    @Test
    void showsAStallWithItsCauseAndTellsErrorsApart() throws IOException {
        ChromeDriver browser = Browser.open();
        try {
            try (Run run = Launch.of(folder, Shifts.class, "stall")
                    .options("console=0", "stallSeconds=1")
                    .start()) {
                browser.get(run.awaitErr(ADDRESS));

                awaitText(browser, "#status", "1 stalled");
                awaitText(browser, "#status", "IllegalStateException");
                awaitText(browser, ".card.stalled .cause", "IllegalStateException");
                awaitText(browser, ".node.stalled", "cashier");
                run.send("");
                awaitText(browser, "#status", "no deadlock");

                browser.executeScript(
                        "const real = fetch; window.real = real; fetch = url => real(url.replace('token=', 'token=x'))");
                awaitText(browser, "#status", "with its token");
                browser.executeScript("fetch = url => window.real.call(window, url)");
            }
            awaitText(browser, "#status", "The JVM does not answer.");
        } finally {
            browser.quit();
        }
    }

    @Test
    void isServedFromOutsideAndAnswersOnlyProperRequests() throws IOException {
        try (Run run = Launch.of(folder, Jam.class, "0")
                        .flags(Launch.RMI_ON_LOOPBACK)
                        .start()
                        .awaitOut("ready");
                Run console = Cli.start(folder, "console", run.pid())) {
            URI page = URI.create(console.awaitErr(ADDRESS));
            String state = "/state?" + page.getQuery() + " HTTP/1.1\r\n";
            String host = "Host: " + page.getAuthority() + "\r\n";

            assertThat(send(page, "GET " + state + host))
                    .startsWith("HTTP/1.1 200")
                    .contains("Jam.VAULT");
            assertThat(send(page, "GET " + state + "Host: localhost.example\r\n"))
                    .startsWith("HTTP/1.1 403");
            assertThat(send(page, "GET " + state)).startsWith("HTTP/1.1 403");
            assertThat(send(page, "GET /state?token=guess HTTP/1.1\r\n" + host)).startsWith("HTTP/1.1 403");
            assertThat(send(page, "POST " + state + host)).startsWith("HTTP/1.1 405");
            assertThat(send(page, "GET /?token=%zz HTTP/1.1\r\n" + host)).startsWith("HTTP/1.1 400");
            assertThat(send(page, "nonsense\r\n")).startsWith("HTTP/1.1 400");
        }
    }

    @Test
    void keepsNoJvmAliveAndRefusesATakenPort() throws IOException {
        assertThat(Launch.of(folder, Racy.class)
                        .options("console=0")
                        .run()
                        .assertStatus(0)
                        .err())
                .containsPattern(ADDRESS);
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            Run run = Launch.of(folder, Racy.class)
                    .options("console=" + taken.getLocalPort())
                    .run();

            assertThat(run.assertStatus(2).err().lines())
                    .singleElement()
                    .asString()
                    .contains("cannot listen on port " + taken.getLocalPort());
        }
    }

    private static String send(URI page, String head) throws IOException {
        try (Socket socket = new Socket(page.getHost(), page.getPort())) {
            socket.getOutputStream().write((head + "\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    /** In one step, since the page may repaint between two. */
    private static List<String> texts(ChromeDriver browser, String selector) {
        Object found = browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)", selector);
        return ((List<?>) found).stream().map(String::valueOf).toList();
    }

    /** The page may draw itself again between finding an element and clicking it. */
    private static void click(ChromeDriver browser, By selector) {
        BooleanSupplier clicked = () -> {
            try {
                browser.findElement(selector).click();
                return true;
            } catch (StaleElementReferenceException drawnAgain) {
                return false;
            }
        };
        assertThat(Run.await(clicked, Run.PATIENCE))
                .as("a click on %s", selector)
                .isTrue();
    }

    private static void awaitText(ChromeDriver browser, String selector, String text) {
        Run.await(() -> texts(browser, selector).toString().contains(text), Run.PATIENCE);
        assertThat(texts(browser, selector).toString()).contains(text);
    }
}
