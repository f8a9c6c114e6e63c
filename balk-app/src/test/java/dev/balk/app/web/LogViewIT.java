package dev.balk.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.web.upload.Uploads;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The ways from a file to a model, and on to a decision. */
class LogViewIT extends InBrowser {
    @TempDir
    private Path folder;

    private void drop(String name, String content) throws IOException {
        open(Files.writeString(folder.resolve(name), content));
        eventually(() -> assertThat(find("log-name").getText()).isEqualTo(name));
        settle();
    }

    private void choose(String key, String value) {
        pick("log-" + key, value);
        settle();
    }

    private void enter(String key, String text) {
        find("log-" + key).sendKeys(Keys.chord(Keys.CONTROL, "a"), text, Keys.ENTER);
        settle();
    }

    @Test
    void theSampleLogLeadsToARoster() throws IOException {
        visit("view.ask=log");
        assertThat(find("log").getText()).contains("100 MB", "stays on this computer");
        find("log-sample").click();

        // The numbers of docs/fitting.md, which fits and plans the same calls at the command line.
        eventually(() -> assertThat(sentence()).contains("10:00, at 63.3 an hour"));
        assertThat(texts(".numbers dd")).contains("2.98 min", "2 to 4", "Passes");
        assertAccessible();
        resize(390, 800);
        eventually(this::assertFitsTheWindow);
        find("log-to-plan").click();

        eventually(() -> assertThat(sentence()).contains("32 agent-hours"));
        browser.navigate().back();
        eventually(() -> assertThat(sentence()).contains("63.3 an hour"));

        // A tab leads on with the fitted model too, and not with the one from before the file.
        resize(1300, 900);
        find("ask-plan").click();
        eventually(() -> assertThat(sentence()).contains("32 agent-hours", "9 more than"));
    }

    @Test
    void columnsThatCannotBeToldArePickedFromListsAndTheFileLeavesNoTrace() throws IOException {
        visit("");
        drop("secret.csv", """
                <b>a</b>,b,c,till
                9:00:00,9:00:00,9:02:00,north
                9:01:00,9:02:00,9:05:00,north
                9:03:00,9:03:00,9:04:00,<img src=x>
                9:07:10,9:07:10,9:08:10,north
                """);
        assertThat(first("#log .refusal").getText()).contains("“Arrival”").doesNotContain("--");
        assertThat(find("log-rows").getText()).contains("<b>a</b>", "<img src=x>");
        assertThat(browser.findElements(By.cssSelector("#log b, #log img"))).isEmpty();
        assertAccessible();

        choose("arrival", "1");
        choose("start", "b");
        choose("departure", "c");
        assertThat(sentence()).contains("wait 15 s");
        pick("log-where-0", "till");
        enter("where-0-value", "north");
        assertThat(sentence()).contains("wait 20 s");
        assertThat(find("log-reading").getText()).contains("Skipped line 4");

        enter("patience", "10");
        assertThat(first("#log .refusal").getText()).contains("needs a unit");
        enter("patience", "10 min");
        find("log-to-outcome").click();
        eventually(() -> assertThat(browser.getCurrentUrl()).contains("patience=600"));
        assertThat(browser.getCurrentUrl()).doesNotContain("secret", "north", "till");
        assertThat(browser.executeScript("return localStorage.length + sessionStorage.length + document.cookie.length"))
                .isEqualTo(0L);

        settle();
        ask("log");
        find("log-close").click();
        assertThat(browser.getPageSource()).doesNotContain("secret", "north");
    }

    @Test
    void aForecastAsksForItsHandlingTime() throws IOException {
        visit("");
        drop("forecast.csv", "time,calls\n08:00,20\n09:00,40\n");
        assertThat(sentence()).contains("60 customers in 2 periods");
        assertThat(browser.findElements(By.id("log-to-plan"))).isEmpty();
        assertAccessible();

        enter("serviceTime", "3 min");
        find("log-to-plan").click();
        eventually(() -> assertThat(sentence()).contains("agent-hours"));
    }

    @Test
    void eventsAreGivenTheirMeanings() throws IOException {
        visit("");
        drop("events.csv", """
                ticket,event,time
                A1,kommt,2024-03-05 09:00:00
                A1,geht,2024-03-05 09:01:00
                A2,kommt,2024-03-05 09:02:10
                A2,geht,2024-03-05 09:04:10
                """);
        choose("shape", "events");
        enter("event-is-0", "kommt");
        choose("event-is-0-value", "arrive");
        enter("event-is-1", "geht");
        choose("event-is-1-value", "end");

        assertThat(sentence()).contains("stay 90 s");
        first("#log summary").click();
        assertAccessible();
    }

    @Test
    void totalsInAWorkbookTakeASheetAndColumnsThatAreAddedUp() throws IOException {
        Path book = folder.resolve("report.xlsx");
        try (OutputStream out = Files.newOutputStream(book);
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            for (String name : List.of("North", "South")) {
                Worksheet sheet = workbook.newWorksheet(name);
                String[] rows = {
                    "interval,offered,answered,p (s),q (s)",
                    "08:00,9,9,100,20",
                    "08:30,12,12,100,20",
                    "09:00,7,7,100,20",
                    "Total,28,28,,"
                };
                for (int row = 0; row < rows.length; row++) {
                    String[] cells = rows[row].split(",", 0);
                    for (int column = 0; column < cells.length; column++) {
                        sheet.value(row, column, cells[column]);
                    }
                }
            }
        }
        visit("");
        open(book);
        eventually(() -> assertThat(first("#log .refusal").getText()).contains("“Sheets”"));
        find("log-sheet-1").click();
        settle();
        assertThat(find("log-rows").getText()).contains("South");
        choose("service", "p (s)");
        choose("service-1", "q (s)");

        assertThat(texts(".numbers dd")).containsAnyOf("2 min", "120 s");
        find("log-skipped").click();
        eventually(() ->
                assertThat(downloads.resolve("rows-left-out.csv")).content().contains("South,5,"));
    }

    @Test
    void aFilePastTheLimitIsNotSent() throws IOException {
        Path large = folder.resolve("large.csv");
        try (RandomAccessFile file = new RandomAccessFile(large.toFile(), "rw")) {
            file.setLength(Uploads.MOST_BYTES + 1);
        }
        visit("");
        open(large);

        eventually(() -> assertThat(first("#log .refusal").getText()).contains("up to 100 MB"));
        assertThat(browser.executeScript(
                        "return performance.getEntriesByName(new URL('api/fit', location).href).length"))
                .isEqualTo(0L);
    }
}
