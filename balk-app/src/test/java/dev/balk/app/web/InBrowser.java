package dev.balk.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** What the tests of the page do in Chromium. Each starts with {@link #visit}. Screenshots go to target/screenshots. */
@ResourceLock("browser")
abstract class InBrowser {
    private static final Path AXE = Path.of("node_modules/axe-core/axe.min.js");

    ChromeDriver browser;
    /** Where downloads arrive. All tests share it. */
    Path downloads;

    private String url;

    @BeforeEach
    void takeTheBrowser() throws IOException {
        Browser shared = Browser.shared();
        browser = shared.driver();
        downloads = shared.downloads();
        url = shared.url();
        resize(1300, 1600);
    }

    @AfterEach
    void noScriptFailed() {
        if (browser != null) {
            assertThat(browser.manage().logs().get("browser").getAll())
                    .noneMatch(entry -> entry.getLevel().equals(Level.SEVERE)
                            && !entry.getMessage().matches("(?s).*status of (422|409|413).*"));
        }
    }

    /** Loads the page afresh with this after the URL's #, or with nothing for the first example, and awaits its answer. */
    void visit(String fragment) {
        browser.get("about:blank");
        browser.get(url + "#" + fragment);
        settle();
    }

    void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    static void eventually(Runnable check) {
        for (int tries = 0; tries < Integer.getInteger("balk.browserTries", 1000); tries++) {
            try {
                check.run();
                return;
            } catch (AssertionError | WebDriverException notYet) {
                LockSupport.parkNanos(40_000_000);
            }
        }
        check.run();
    }

    /** Waits until nothing is at work. */
    void settle() {
        eventually(() -> assertThat(browser.findElements(By.cssSelector("[aria-busy=true]")))
                .isEmpty());
    }

    WebElement find(String id) {
        return browser.findElement(By.id(id));
    }

    WebElement first(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    /** Goes to the view of this id, and awaits its answer. */
    void ask(String view) {
        find("ask-" + view).click();
        settle();
    }

    /** Types over a value of the model. */
    void type(String path, String text) {
        find("field-" + path).sendKeys(Keys.chord(Keys.CONTROL, "a"), text, Keys.ENTER);
    }

    void pick(String id, String value) {
        find(id).findElement(By.cssSelector("option[value='" + value + "']")).click();
    }

    /** Opens a model or a log with the header's button. */
    void open(Path file) throws IOException {
        find("open").sendKeys(file.toRealPath().toString());
    }

    String sentence() {
        return first("#answer .sentence").getText();
    }

    void assertFitsTheWindow() {
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .as("the page needs no sideways scrolling")
                .isEqualTo(true);
    }

    /** Runs axe-core on the page as it is. */
    void assertAccessible() throws IOException {
        if (!Files.exists(AXE)) {
            Browser.lacks("axe-core, which 'npm ci' installs");
            return;
        }
        settle();
        if (browser.executeScript("return typeof axe").equals("undefined")) {
            browser.executeScript(Files.readString(AXE));
        }
        Object violations = browser.executeAsyncScript("""
                axe.run({ resultTypes: ["violations"], preload: false }).then(({ violations }) => arguments[0](
                  violations.map(({ id, nodes }) => `${id}: ${nodes[0].target}: ${nodes[0].failureSummary}`)));
                """);
        assertThat((List<?>) violations).isEmpty();
    }

    Path photograph(String name) throws IOException {
        settle();
        return Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
    }
}
