package dev.balk.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.balk.app.cli.Main;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** One server and one Chromium for all the tests of the page. Both stop when the tests' JVM does. */
record Browser(ChromeDriver driver, String url, Path downloads) {
    private static Browser shared;

    static synchronized Browser shared() throws IOException {
        if (shared == null) {
            shared = start();
        }
        return shared;
    }

    /** Fails if the browser tests are required, and else says what they lack. */
    static void lacks(String what) {
        assertThat(Boolean.getBoolean("balk.requireBrowser"))
                .as("the browser tests need " + what)
                .isFalse();
        System.err.println("Skipping a check that needs " + what + ".");
    }

    private static Browser start() throws IOException {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> chromedriver = onPath("chromedriver");
        if (chromium.isEmpty() || chromedriver.isEmpty()) {
            lacks("chromium and chromedriver on the PATH");
            abort("no browser");
        }
        Process server = serve();
        Runtime.getRuntime().addShutdownHook(new Thread(server::destroy));
        String url = new BufferedReader(new InputStreamReader(server.getInputStream(), UTF_8)).readLine();
        Path downloads = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "downloads");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--hide-scrollbars")
                .addArguments(System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of());
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1));
        ChromeDriver driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.get())
                        .build(),
                options);
        Runtime.getRuntime().addShutdownHook(new Thread(driver::quit));
        return new Browser(driver, url, downloads);
    }

    /** Serves from the packaged jar, or from the classes where none has been made, as in an IDE. */
    private static Process serve() throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1"));
        command.addAll(
                Files.exists(Path.of("target/balk.jar"))
                        ? List.of("-jar", "target/balk.jar")
                        : List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("explore", "--no-open"));
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(place -> Stream.of(names).map(name -> new File(place, name)))
                .filter(File::canExecute)
                .findFirst();
    }
}
