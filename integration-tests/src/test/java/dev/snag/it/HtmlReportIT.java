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
        browser.get(page.toUri().toString());
    }

    @AfterEach
    void nothingFailedAndNothingElseWasLoaded() {
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
    }

    @Test
    void namesStayText() {
        assertThat(texts(".finding:first-child h3")).containsExactly("<script>", CLOSING);
        assertThat(texts("svg .thread text")).contains("<script>");
        assertThat(all("script")).hasSize(2);
        assertThat(all("img, b")).isEmpty();
        assertThat(browser.getTitle()).isEqualTo("Snag report");
    }

    @Test
    void bothStacksStandSideBySideWithTheirSourceLines() {
        List<Rectangle> sides = all(".finding:first-child .side").stream()
                .map(WebElement::getRect)
                .toList();

        assertThat(sides).hasSize(2);
        assertThat(sides.get(1).y).isEqualTo(sides.get(0).y);
        assertThat(sides.get(1).x).isGreaterThanOrEqualTo(sides.get(0).x + sides.get(0).width);
        assertThat(texts(".finding:first-child .side > .stack .here"))
                .hasSize(2)
                .allMatch(line -> line.matches("(?s)\\s*28\\s*hits\\+\\+; // <b>here</b>"));
    }

    @Test
    void aCycleIsDrawnAsAGraphWhoseNodesStandApart() {
        String deadlock = ".finding:nth-child(2) svg ";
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
                .containsExactly("data race", "deadlock", "lock-order inversion", "livelock", "data race (note)");

        click("input[value=error]");
        click("input[value=suppressed]");
        assertThat(texts(".subject")).containsExactly("shop.Product.hash", "shop.Counter.value", "shop.Product.views");

        click("input[value=error]");
        click("input[value='data race']");
        browser.findElement(By.id("search")).sendKeys("cycles.NEST inversion-left");
        assertThat(texts(".kind")).containsExactly("lock-order inversion");
        assertThat(texts("#count")).containsExactly("Showing 1 of 7.");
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
