package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.openqa.selenium.By;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** The HTML report, in a real browser. */
@Execution(ExecutionMode.SAME_THREAD)
@LongTest
class HtmlReportIT {
    private static final String CLOSING = "</script><img src=x onerror=document.title=1><!--";

    private static final String RACE_ID = "data-race-76dfdaa94322";
    private static final String RACE = "[data-id=" + RACE_ID + "] ";
    private static final Path RELEASES = Project.RESOURCES.resolve("releases");

    @TempDir
    static Path folder;

    private static ChromeDriver browser;
    private static Path page;

    @BeforeAll
    static void writeThePage() throws IOException {
        browser = Browser.open();
        String hostile = Files.readString(Project.RESOURCES.resolve("report-v1.json"))
                .replace("race-left", "<script>")
                .replace("race-right", CLOSING)
                .replace("deadlock1-left", "<script>");
        Path report = Files.writeString(folder.resolve("snag-1.json"), hostile);
        Path source = Files.createDirectories(folder.resolve("src/dev/snag/it/programs"))
                .resolve("Racy.java");
        Files.writeString(source, "\n".repeat(27) + "\thits++; // <b>here</b>\r\n}\r\n");
        page = folder.resolve("report.html");
        Path more = Project.RESOURCES.resolve("report-v1-tests.json");
        Cli.run(folder, "report", report, more, "--html", page, "--source", folder.resolve("src"))
                .assertStatus(1);
    }

    @AfterAll
    static void closeTheBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @BeforeEach
    void load() {
        open(page, "#" + RACE_ID);
    }

    @AfterEach
    void nothingFailedAndNothingElseWasLoaded() {
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
    }

    @Test
    void namesStayText() {
        assertThat(texts(RACE + "h3")).containsExactly("<script>", CLOSING);
        assertThat(texts("svg .thread text")).contains("<script>");
        assertThat(all("script")).hasSize(2);
        assertThat(all("img, b")).isEmpty();
        assertThat(browser.getTitle()).isEqualTo("Snag report");
    }

    @Test
    void bothStacksStandSideBySideWithTheirSourceLines() {
        List<Rectangle> sides =
                all(RACE + ".side").stream().map(WebElement::getRect).toList();

        assertThat(sides).hasSize(2);
        assertThat(sides.get(1).y).isEqualTo(sides.get(0).y);
        assertThat(sides.get(1).x).isGreaterThanOrEqualTo(sides.get(0).x + sides.get(0).width);
        assertThat(texts(RACE + ".side > .stack .here"))
                .hasSize(2)
                .allMatch(line -> line.matches("(?s)\\s*28\\s*hits\\+\\+; // <b>here</b>"));
    }

    @Test
    void aCycleIsDrawnAsAGraphWhoseNodesStandApart() {
        String deadlock = "[data-id^=deadlock] svg ";
        assertThat(texts(deadlock + ".resource text")).containsExactlyInAnyOrder("Cycles.back", "Cycles.front");
        assertThat(texts(deadlock + ".arrow text")).containsExactly("wants", "held by", "wants", "held by");
        List<java.awt.Rectangle> boxes = all(deadlock + "rect").stream()
                .map(WebElement::getRect)
                .map(box -> new java.awt.Rectangle(box.x, box.y, box.width, box.height))
                .toList();
        assertThat(boxes)
                .hasSize(4)
                .allSatisfy(box -> assertThat(boxes).filteredOn(box::intersects).containsExactly(box));
    }

    @Test
    void filtersNarrowTheList() {
        assertThat(texts(".kind"))
                .containsExactly("deadlock", "lock-order inversion", "livelock", "data race", "data race (note)");

        click("input[value=error]");
        click("input[value=suppressed]");
        assertThat(texts(".subject")).containsExactly("shop.Product.hash", "shop.Counter.value", "shop.Product.views");

        click("input[value=error]");
        click("input[value='data race']");
        browser.findElement(By.id("search")).sendKeys("cycles.NEST inversion-left");
        // The inversion is the same bug as the deadlock, so it stands inside that one's card.
        assertThat(texts(".kind")).containsExactly("deadlock", "lock-order inversion");
        assertThat(texts("#count")).containsExactly("Showing 1 of 6.");
    }

    @Test
    void theSearchCoversTheAdvice() {
        browser.findElement(By.id("search")).sendKeys("random time before");

        assertThat(texts(".kind")).containsExactly("livelock");
    }

    @Test
    void aLinkOpensItsFindingEvenIfAFilterHidesIt() {
        open(page, "");
        browser.executeScript("document.querySelectorAll('.finding').forEach(f => f.open = false)");
        click(RACE + "a.id");
        browser.executeAsyncScript("setTimeout(arguments[0], 50)");
        assertThat(all(RACE.strip() + "[open] .body")).hasSize(1);
        assertThat(browser.getCurrentUrl()).endsWith("#" + RACE_ID);

        open(page, "#data-race-300abcdbcd4a");

        assertThat(texts("[data-id=data-race-300abcdbcd4a][open] .subject")).containsExactly("shop.Product.views");
    }

    @Test
    void thePageCountsTheBugsThatTheTerminalLists() throws IOException {
        Path written = folder.resolve("races.html");
        Path reports = RELEASES.resolve("0.2.0/reports");
        Run run = Cli.run(
                folder,
                "report",
                reports.resolve("Races.json"),
                reports.resolve("Deadlocks.json"),
                "--show",
                "none",
                "--html",
                written);
        long rows = run.out()
                .lines()
                .filter(line -> line.matches("  (product|test|library) .*") && !line.endsWith("not counted"))
                .count();

        open(written, "");

        assertThat(rows).isPositive();
        assertThat(texts("#headline").get(0)).startsWith(rows + " bugs");
        assertThat(all("#cards > .finding")).hasSize((int) rows);
    }

    @Test
    void anArrowSaysHowItsResourceDependsOnTheThread() throws IOException {
        Path written = folder.resolve("waits.html");
        Path reports = RELEASES.resolve("0.2.0/reports");
        Cli.run(folder, "report", reports.resolve("Deadlocks.json"), reports.resolve("Stalls.json"), "--html", written);
        open(written, "");

        browser.executeScript("document.querySelectorAll('.finding').forEach(f => { f.open = true; f.fill(); })");

        assertThat(texts("svg .arrow.held text")).contains("held by", "ends with", "to be completed by");
    }

    @Test
    void reportsOfEarlierReleasesHoldNoSharing() throws IOException {
        Path written = folder.resolve("old.html");
        Cli.run(
                        folder,
                        "report",
                        RELEASES.resolve("0.1.0/report.json"),
                        RELEASES.resolve("0.2.0/reports/Races.json"),
                        "--html",
                        written)
                .assertStatus(1);

        open(written, "#checked");

        assertThat(texts("#checked-view").get(0)).startsWith("These reports hold no sharing");
    }

    @Test
    void aPageWithNoFindingsOpensOnWhatWasChecked() throws IOException {
        Path classes = Files.createDirectory(folder.resolve("classes"));
        Path sources = Project.RESOURCES.resolve("programs");
        Jdk.compile(sources.resolve("Shared.java"), Jdk.OLDEST, classes);
        Run run = Launch.ofClasses(folder, classes, "Shared", List.of())
                .options("productClasses=" + classes, "detect=races")
                .run();
        Path accepted = folder.resolve("accepted.txt");
        Path written = folder.resolve("shared.html");
        Cli.run(folder, "report", run.reportFolder(), "--baseline", accepted);
        Cli.run(
                        folder,
                        "report",
                        run.reportFolder(),
                        "--suppressions",
                        accepted,
                        "--source",
                        sources,
                        "--html",
                        written)
                .assertStatus(0);

        open(written, "");

        assertThat(texts("#checked-summary p").get(0)).startsWith("Checked 20 fields in 2 classes. Threads shared 15");
        assertThat(texts(".package > summary .tally")).containsExactly("15 of 23 shared");
        browser.findElement(By.id("field-search")).sendKeys("lockedStatic");
        assertThat(texts(".field .state")).containsExactly("locked");
        assertThat(texts(".field .about").get(0)).contains("under Shared.LOCK", "static int lockedStatic;");

        open(written, "");
        click("#only-untested");
        assertThat(texts(".class .title .subject")).containsExactly("Shared$NeverLoaded");
    }

    /** By way of a blank page, since a browser does not load a page again for another fragment. */
    private static void open(Path file, String fragment) {
        browser.get("about:blank");
        browser.get(file.toUri() + fragment);
    }

    private static void click(String selector) {
        browser.findElement(By.cssSelector(selector)).click();
    }

    private static List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }

    private static List<String> texts(String selector) {
        return all(selector).stream().map(WebElement::getText).toList();
    }
}
