package dev.balk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.balk.app.input.model.ModelFile;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Uses the packaged jar's page in Chromium. Screenshots are left in target/screenshots. */
class ExploreIT {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final List<String> PAPERS =
            List.of("16", "16 to 17", "17", "24.83", "25", "25.17", "36", "36.54", "37");

    @TempDir
    static Path folder;

    private static Process server;
    private static ChromeDriver browser;
    private static String url;

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(place -> Stream.of(names).map(name -> new File(place, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    @BeforeAll
    static void start() throws IOException {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> driver = onPath("chromedriver");
        if (chromium.isEmpty() || driver.isEmpty()) {
            assertThat(Boolean.getBoolean("balk.requireBrowser"))
                    .as("chromium and chromedriver are required")
                    .isFalse();
            System.err.println("Skipping the browser tests: chromium and chromedriver are not both on the PATH.");
            return;
        }
        server = new ProcessBuilder(JAVA, "-jar", "target/balk.jar", "explore", "--no-open")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        url = new BufferedReader(new InputStreamReader(server.getInputStream(), UTF_8)).readLine();
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage")
                .addArguments(System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of());
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        folder.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.get())
                        .build(),
                options);
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.destroy();
        }
        if (browser != null) {
            browser.quit();
        }
    }

    @BeforeEach
    void open() {
        assumeTrue(browser != null, "no browser");
        browser.manage().window().setSize(new Dimension(1300, 2000));
        browser.get("about:blank");
        browser.get(url);
        eventually(() -> assertThat(thresholds()).isEqualTo(PAPERS));
    }

    @AfterEach
    void noScriptFailed() {
        if (browser != null) {
            assertThat(browser.manage().logs().get("browser").getAll())
                    .noneMatch(entry -> entry.getLevel().equals(Level.SEVERE)
                            && !entry.getMessage().matches("(?s).*status of (422|409).*"));
        }
    }

    private static void eventually(Runnable check) {
        for (int tries = 0; tries < 300; tries++) {
            try {
                check.run();
                return;
            } catch (AssertionError | WebDriverException notYet) {
                LockSupport.parkNanos(100_000_000);
            }
        }
        check.run();
    }

    private static WebElement find(String id) {
        return browser.findElement(By.id(id));
    }

    private static void type(String path, String text) {
        find("field-" + path).sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
    }

    private static void pick(String id, String value) {
        find(id).findElement(By.cssSelector("option[value='" + value + "']")).click();
    }

    private static List<String> thresholds() {
        return browser.findElements(By.cssSelector("#table button")).stream()
                .map(WebElement::getText)
                .toList();
    }

    private static void awaitCharts() {
        eventually(() -> assertThat(browser.findElements(By.cssSelector("[aria-busy=true]")))
                .isEmpty());
    }

    private static void photograph(String name) throws IOException {
        awaitCharts();
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
    }

    @Test
    void aSliderMovedByKeyboardChangesTheEquilibriaAndTheUrlKeepsThem() throws IOException {
        photograph("wide");
        find("field-reward-slider").sendKeys(Keys.END);
        eventually(() -> assertThat(thresholds()).containsExactly("84"));
        eventually(() -> assertThat(find("stationary").getText()).contains("How long"));
        eventually(() -> assertThat(browser.getCurrentUrl()).contains("reward=17"));

        browser.navigate().refresh();
        eventually(() -> assertThat(find("story").getText()).contains("Under threshold 84"));
    }

    // The page saves its state a moment after a change. Here that moment falls between a link and its event.
    @Test
    void aLinkIsNotWrittenOverByAChangeThatWasStillToBeSaved() {
        eventually(() -> assertThat(browser.getCurrentUrl()).contains("reward=8.5"));

        browser.executeAsyncScript("""
                const done = arguments[0];
                import("./state.js").then(({ save }) => {
                  const later = window.setTimeout;
                  let due;
                  window.setTimeout = (task) => (due = task, 1);
                  save();
                  window.setTimeout = later;
                  location.hash = "arrivalRate=1&reward=3.5&service.1.rate=1";
                  due();
                  done();
                });
                """);

        eventually(() -> assertThat(thresholds()).containsExactly("3"));
    }

    @Test
    void otherShapesAreListedOnRequestAndCanBeSelected() throws IOException {
        browser.get(url
                + "#arrivalRate=1&reward=1.3&information=level&service.1.rate=1&service.2.above=2&service.2.servers=6");
        eventually(() -> assertThat(thresholds()).containsExactly("[0.5657, 0]"));
        find("any-strategy").click();
        eventually(() -> assertThat(thresholds()).containsExactly("1", "2", "3"));
        eventually(() -> find("pick-number-2").click());

        eventually(() -> assertThat(find("details").getText()).startsWith("Join [0.6251, 0.4622]: unstable"));
        eventually(() -> assertThat(browser.getCurrentUrl()).contains("view.anyStrategy=true", "view.equilibrium=2"));
        photograph("other-shapes");
    }

    @Test
    void aServerWithAStateOpensOnChartsThatItHas() throws IOException {
        browser.get(url + "#arrivalRate=0.8&reward=8.3&service.1.servers=0&service.2.above=0&service.2.servers=1"
                + "&service.2.rate=1&service.2.startup=3");

        eventually(() -> assertThat(find("table").getText()).contains("5 [level 2: 8]"));
        eventually(() -> assertThat(find("chart").getText()).contains("Equilibria against reward"));
        eventually(() -> assertThat(find("stays").getText()).contains("counts that arrivals do find"));
        assertThat(find("charts").getText()).contains("Diagram").doesNotContain("Sawtooth");
        assertThat(browser.findElements(By.className("error")))
                .allMatch(error -> error.getText().isEmpty());
        photograph("server-with-a-state");
    }

    @Test
    void givingAValueTheOtherWayKeepsTheGame() {
        find("either-service.2.rate").sendKeys("Service time");
        eventually(() -> assertThat(browser.getCurrentUrl()).contains("service.2.serviceTime=0.2"));
        type("waitingCost", "3");
        type("reward", "25.5");
        pick("either-reward", "patience");

        eventually(() -> assertThat(browser.getCurrentUrl()).contains("patience=8.5"));
        eventually(() -> assertThat(thresholds()).isEqualTo(PAPERS));
    }

    @Test
    void classesSpreadsAndBeliefsCanBeAddedAndTakenAway() throws IOException {
        type("reward", "4.25");
        find("add-customers").click();
        pick("field-customers.2.reward.distribution", "uniform");
        find("add-beliefs").click();
        pick("field-beliefs.2.set", "customers.2.reward.to");
        find("add-beliefs.2.set").click();
        find("remove-customers.1").click();

        eventually(() -> assertThat(browser.getCurrentUrl())
                .contains("customers.1.reward.from=2.125", "beliefs.2.set.customers.1.reward.to=6.375"));
        type("beliefs.2.set.customers.1.reward.to", "2");
        eventually(() -> assertThat(
                        find("error-beliefs.2.set.customers.1.reward.to").getText())
                .contains("must end above its start"));
        photograph("customers");

        find("remove-beliefs.2").click();
        find("remove-beliefs.1").click();
        find("remove-customers.1").click();
        type("reward", "8.5");
        eventually(() -> assertThat(find("status").getText()).isEmpty());
        eventually(() -> assertThat(thresholds()).isEqualTo(PAPERS));
    }

    @Test
    void aClickSelectsTheEquilibriumUnderThePointerEvenBeneathOtherMarks() throws IOException {
        photograph("before-click");
        Object offset = browser.executeAsyncScript("""
                import('./echarts.js').then(charts => {
                  const canvas = document.querySelector('#chart .canvas');
                  const [x, y] = charts.getInstanceByDom(canvas).convertToPixel('grid', [25, 8.5]);
                  arguments[0]([Math.round(x - canvas.clientWidth / 2), Math.round(y - canvas.clientHeight / 2)]);
                });""");
        List<?> pixels = (List<?>) offset;
        new Actions(browser)
                .moveToElement(
                        browser.findElement(By.cssSelector("#chart .canvas")),
                        ((Number) pixels.get(0)).intValue(),
                        ((Number) pixels.get(1)).intValue())
                .click()
                .perform();

        eventually(() -> assertThat(browser.findElement(By.cssSelector("#table button[aria-pressed=true]"))
                        .getText())
                .isEqualTo("25"));
    }

    @Test
    void aBadValueIsExplainedBesideItsFieldAndTheResultStays() {
        type("service.2.rate", "-5");
        eventually(() -> assertThat(find("error-service.2.rate").getText()).contains("-5", "positive"));
        assertThat(thresholds()).isEqualTo(PAPERS);

        type("service.2.rate", "5");
        eventually(() -> assertThat(find("error-service.2.rate").getText()).isEmpty());
    }

    @Test
    void aDownloadedModelSolvesAsThePageShowsAndItsNameStaysText() {
        type("name", "<i>Mine</i>");
        type("reward", "9.5");
        eventually(() -> assertThat(find("heading").getText()).contains("9.5"));
        assertThat(find("name").getText()).isEqualTo("<i>Mine</i>");
        // A chart that arrives moves the buttons.
        awaitCharts();
        browser.findElement(By.cssSelector("[data-file=yaml]")).click();
        browser.findElement(By.cssSelector("#chart [data-file=png]")).click();
        Path model = folder.resolve("i-mine-i.yaml");
        eventually(() -> assertThat(model).isNotEmptyFile());
        eventually(() -> assertThat(folder.resolve("i-mine-i-sawtooth.png")).isNotEmptyFile());

        assertThat(Run.of("solve", model.toString()).prose())
                .contains("<i>Mine</i>", find("story").getText().replaceAll("\\s+", " "));
    }

    @Test
    void levelsAndInformationCanBeEditedAndAnEquilibriumSelected() {
        find("pick-36").sendKeys(Keys.ENTER);
        eventually(() -> assertThat(find("details").getText())
                .startsWith("Threshold 36: stable")
                .doesNotContain("Threshold 16"));
        find("remove-2").click();
        eventually(() -> assertThat(thresholds()).containsExactly("16", "16 to 17", "17"));
        find("field-information").sendKeys("Nothing");
        eventually(() -> assertThat(thresholds()).containsExactly("0.6275"));
        find("add-level").click();
        type("service.2.rate", "50");
        eventually(() -> assertThat(thresholds()).containsExactly("1"));
    }

    @Test
    void aModelWithModesSurvivesAnEdit() throws IOException {
        String model = """
                name: Modes
                arrivalRate: 1
                reward: 4
                information: count
                room: 6
                modes:
                  - {name: up, service: [{rate: 2, batch: all}, {above: 2, rate: 3}], cost: 1}
                  - {name: "<i>off</i>", service: 0, shownAs: up}
                switches:
                  - {from: up, to: "<i>off</i>", rate: 0.1, evicts: true}
                  - {from: "<i>off</i>", to: up, time: 2, above: 0}
                """;
        Path file = Files.writeString(folder.resolve("given.yaml"), model);
        find("open").sendKeys(file.toString());
        eventually(() -> assertThat(find("name").getText()).isEqualTo("Modes"));
        type("switches.2.time", "-1");
        eventually(() -> assertThat(find("error-switches.2.time").getText()).contains("positive"));
        type("switches.2.time", "5");
        eventually(() -> assertThat(find("error-switches.2.time").getText()).isEmpty());
        photograph("modes");
        browser.findElement(By.cssSelector("[data-file=yaml]")).click();
        Path saved = folder.resolve("modes.yaml");
        eventually(() -> assertThat(saved).isNotEmptyFile());

        assertThat(ModelFile.parse("saved", Files.readAllBytes(saved)).model().game())
                .isEqualTo(ModelFile.parse("given", model.getBytes(UTF_8))
                        .with("switches.2.time=5")
                        .model()
                        .game());
    }

    @Test
    void theChartsSuitTheCustomers() throws IOException {
        assertThat(find("joining").isDisplayed()).isFalse();
        find("open").sendKeys(Path.of("../examples/quality.yaml").toRealPath().toString());
        eventually(() -> assertThat(find("joining").getText()).startsWith("Who joins"));
        assertThat(find("details").getText()).contains("visitors 50%", "reward=0.3 70%");
        photograph("quality");

        find("open")
                .sendKeys(
                        Path.of("../examples/everyone-joins.yaml").toRealPath().toString());
        eventually(() -> assertThat(find("chart").getText()).startsWith("The stay against arrivalRate"));
        assertThat(find("joining").isDisplayed()).isFalse();
        assertThat(find("charts").getText()).contains("Diagram").doesNotContain("Price");
        photograph("everyone-joins");
    }

    @Test
    void everyChartIsDrawnInANarrowWindow() throws IOException {
        browser.manage().window().setSize(new Dimension(420, 1300));
        find("open")
                .sendKeys(Path.of("../examples/checkout-lanes.yaml")
                        .toAbsolutePath()
                        .normalize()
                        .toString());
        eventually(() -> assertThat(find("name").getText()).isEqualTo("Checkout lanes"));
        Map<String, String> titles = Map.of(
                "sawtooth",
                "Equilibria: ",
                "delay",
                "Pure",
                "diagram",
                "Equilibria against",
                "price",
                "Profit",
                "heatmap",
                "Welfare");
        for (Map.Entry<String, String> chart : titles.entrySet()) {
            find("chart-" + chart.getKey()).click();
            eventually(() -> assertThat(find("chart").getText()).startsWith(chart.getValue()));
            photograph("narrow-" + chart.getKey());
        }
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);

        find("examples").sendKeys("Call");
        eventually(() -> assertThat(thresholds()).containsExactly("[1, 0]", "[1, 0.4226]", "[1, 0.9511]"));
    }
}
