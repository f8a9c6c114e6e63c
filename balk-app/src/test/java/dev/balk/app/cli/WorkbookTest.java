package dev.balk.app.cli;

import static dev.balk.app.cli.Logs.assertRight;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class WorkbookTest {
    private static final String DATE_AND_TIME = "dd/mm/yyyy hh:mm";

    @TempDir
    private Path folder;

    private Path save(Consumer<Workbook> content) throws IOException {
        Path file = folder.resolve("log.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            content.accept(book);
        }
        return file;
    }

    private static Worksheet sheet(Workbook book, String name, String format, IntToDoubleFunction serial) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 1, "Counter study");
        for (int column = 0; column < 3; column++) {
            sheet.value(2, column + 1, List.of("Arrival", "Start", "End").get(column));
            for (int row = 0; row < Logs.VISITS.size(); row++) {
                sheet.value(
                        row + 3, column + 1, serial.applyAsDouble(Logs.VISITS.get(row)[column]));
                sheet.style(row + 3, column + 1).format(format).set();
            }
        }
        return sheet;
    }

    private static IntToDoubleFunction onDay(int day) {
        return minutes -> day + (1_432 + minutes) / 1_440.0;
    }

    private static Run fit(Path file, String... options) {
        return Run.of(Stream.concat(Stream.of("fit", file.toString(), "--format=json"), Stream.of(options))
                .toArray(String[]::new));
    }

    @Test
    void readsCellsByTheirFormat() throws IOException {
        assertRight(
                fit(save(book -> sheet(book, "a", DATE_AND_TIME, onDay(45_366))))
                        .json(),
                60);
        assertRight(fit(save(book -> sheet(book, "a", "h:mm AM/PM", onDay(0)))).json(), 60);
        assertRight(
                fit(save(book -> sheet(book, "a", "0.0\" days\"", minutes -> minutes + 1.125)))
                        .json(),
                1);
    }

    @Test
    void readsEverySheetOfCustomersAsItsOwnSitting() throws IOException {
        for (String format : List.of(DATE_AND_TIME, "h:mm", "0")) {
            Path file = save(book -> {
                book.newWorksheet("Notes").value(0, 0, "Timed at the door");
                for (int day = 0; day < 2; day++) {
                    IntToDoubleFunction serial = onDay(format.equals("h:mm") ? 0 : 45_366 + day);
                    sheet(book, "Day " + day, format, format.equals("0") ? minutes -> minutes : serial)
                            .value(7, 1, "Total");
                }
            });
            JsonNode fit = fit(file).json();
            assertThat(fit.get("customers").asInt()).isEqualTo(8);
            assertThat(fit.get("sittings").asInt()).isEqualTo(2);
            assertThat(fit.get("notes").toString()).contains("not read: 'Notes'");
            assertThat(fit.at("/skipped/1/sheet").asString()).isEqualTo("Day 1");
            assertThat(fit.at("/skipped/1/line").asInt()).isEqualTo(8);
            assertRight(fit(file, "--sheet", "day 1").json(), format.equals("0") ? 1 : 60);
            assertThat(fit(file, "--sheet", "Day 9").refusal()).contains("'Notes', 'Day 0', 'Day 1'");
        }
    }

    @Test
    void sheetsOfTheSameTimeAreNotMergedUnasked() throws IOException {
        Path file =
                save(book -> List.of("Raw", "Copy").forEach(name -> sheet(book, name, DATE_AND_TIME, onDay(45_366))));
        assertThat(fit(file).refusal()).contains("same time", "--sheet");
        assertThat(fit(file, "--sheet=Raw", "--sheet=Copy")
                        .json()
                        .get("customers")
                        .asInt())
                .isEqualTo(8);
    }

    @Test
    void aSheetsNameStaysTextInCsv() throws IOException {
        Path file = save(book -> sheet(book, "=1+1", "0", minutes -> minutes).value(7, 1, "Total"));
        Path skipped = folder.resolve("skipped.csv");
        fit(file, "--skipped", skipped.toString()).text();
        assertThat(skipped).hasContent("sheet,line,reason\n'=1+1,8,it is a row of totals\n");
    }

    @Test
    void refusesAWorkbookThatUnpacksTooFarOrUnderstatesItsSize() throws IOException {
        assertThat(fit(declaring(2_000_000_000)).refusal()).contains("limited to 1,000 MB");
        assertThat(fit(declaring(1)).refusal()).contains("damaged");
    }

    /** A workbook whose central directory gives this unpacked size for its last part. */
    private Path declaring(int size) throws IOException {
        Path file = save(book -> sheet(book, "a", "0", minutes -> minutes));
        ByteBuffer zip = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int entry = zip.limit() - Integer.BYTES;
        while (zip.getInt(entry) != 0x02014b50) {
            entry--;
        }
        return Files.write(file, zip.putInt(entry + 24, size).array());
    }
}
