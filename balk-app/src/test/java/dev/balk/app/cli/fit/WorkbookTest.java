package dev.balk.app.cli.fit;

import static dev.balk.app.cli.fit.Logs.assertRight;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.cli.Run;
import dev.balk.app.input.table.Xlsx;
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
                    IntToDoubleFunction serial =
                            format.equals("0") ? minutes -> minutes : onDay(format.equals("h:mm") ? 0 : 45_366 + day);
                    // The second day is no copy of the first.
                    int pace = 2 - day;
                    sheet(book, "Day " + day, format, minutes -> serial.applyAsDouble(pace * minutes))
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
        Path file = save(book -> {
            sheet(book, "Left", DATE_AND_TIME, onDay(45_366));
            sheet(book, "Right", DATE_AND_TIME, minutes -> onDay(45_366).applyAsDouble(2 * minutes + 1));
        });
        assertThat(fit(file).refusal()).contains("same time", "--sheet");
        assertThat(fit(file, "--sheet=Left", "--sheet=Right")
                        .json()
                        .get("customers")
                        .asInt())
                .isEqualTo(8);
    }

    private Path write(Xlsx book) throws IOException {
        return Files.write(folder.resolve("log.xlsx"), book.bytes());
    }

    private double meanTime(Xlsx book, String... options) throws IOException {
        return fit(write(book), options).json().get("meanTime").asDouble();
    }

    @Test
    void aTimeKeepsItsWholeDays() throws IOException {
        Xlsx stays =
                Xlsx.of("arrival,stay", "2024-03-05 09:00,1.25'", "2024-03-07 10:10,0.5'", "2024-03-08 11:45,2.75'");
        assertThat(meanTime(stays.formats("h:mm:ss"))).isEqualTo(1.5 * 86_400);
        Xlsx ends = Xlsx.of("arrival,departure", "0.25',1.5'", "0.375',0.875'", "0.75',3.5'");
        assertThat(meanTime(ends.formats("h:mm"))).isEqualTo(1.5 * 86_400);
    }

    @Test
    void bareSerialsFollowTheWorkbooksSystem() throws IOException {
        for (Xlsx book : List.of(
                Xlsx.of("arrival,departure", "43894.3125,43894.375", "43894.5,43894.5625", "43894.8125,43894.875"),
                Xlsx.of("date,arrival,departure", "43894,7:30,9:00", "43894,10:30,12:00", "43894,19:30,21:00"))) {
            assertThat(meanTime(book.from1904(), "--from=2024-03-05", "--to=2024-03-05"))
                    .isEqualTo(5_400);
        }
    }

    @Test
    void formulasWithoutValuesAreNamedUnlessAnotherColumnServes() throws IOException {
        String[] rows = {"arrival,departure,stay (min)", "9:00,=,2", "9:07,=,3", "9:11,=,7"};
        assertThat(meanTime(Xlsx.of(rows))).isEqualTo(240);
        assertThat(fit(write(Xlsx.of(rows)), "--departure=2").refusal()).contains("formulas", "recalculate");
        for (String header : List.of("arrival,departure,other", "arrival,abandoned,stay (min)", "time,calls,agents")) {
            rows[0] = header;
            assertThat(fit(write(Xlsx.of(rows))).refusal()).contains("formulas", "recalculate");
        }
        String periods =
                write(Xlsx.of("time,calls,AHT (s)", "9:00,40,=", "9:30,50,=")).toString();
        assertThat(Run.fed("{service: 20/h, patience: 9min}", "plan", "-", "--periods", periods)
                        .refusal())
                .contains("formulas", "recalculate");
    }

    @Test
    void mergedTitlesAndHeadersHideNoColumn() throws IOException {
        Xlsx log = Xlsx.of(
                        "Arrival and departure times",
                        "Branch,Arrival,,Departure",
                        ",Date,Time,Date,Time",
                        "North,2024-03-05,9:00,2024-03-05,9:02",
                        ",,9:07,,9:10",
                        ",,9:11,,9:18",
                        "South,,9:12,,9:52")
                .merge("A1:E1", "A2:A3", "B2:C2", "D2:E2", "A4:A6", "B4:B7", "D4:D7");
        assertThat(meanTime(log, "--where=branch=North")).isEqualTo(240);
        Xlsx day = Xlsx.of(
                        "Calls and agents by time", "Time,Forecast,,Agents", ",Calls,AHT (s)", "9:00,4,200,2", "9:30,5")
                .merge("A1:D1", "A2:A3", "B2:C2", "D2:D3", "C4:C5", "D4:D5");
        String table = Files.writeString(
                        folder.resolve("day.csv"), "Time,Calls,AHT (s),Agents\n9:00,4,200,2\n9:30,5,200,2\n")
                .toString();
        assertThat(plan(write(day).toString())).isEqualTo(plan(table));
    }

    private static String plan(String periods) {
        return Run.fed("patience: 9min", "plan", "-", "--periods", periods, "--format=csv")
                .text();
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
        assertThat(fit(declaring(100_000_001)).refusal()).contains("shared text to 100 MB");
        assertThat(fit(declaring(1)).refusal()).contains("damaged");
    }

    /** A workbook whose central directory gives this unpacked size for its styles. */
    private Path declaring(int size) throws IOException {
        Path file = write(Xlsx.of("arrival,departure", "1,2").formats("0"));
        ByteBuffer zip = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int entry = zip.limit() - Integer.BYTES;
        while (zip.getInt(entry) != 0x02014b50) {
            entry--;
        }
        return Files.write(file, zip.putInt(entry + 24, size).array());
    }
}
