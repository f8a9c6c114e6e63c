package dev.balk.app.input.periods;

import static dev.balk.app.input.periods.Timetables.file;
import static dev.balk.app.input.periods.Timetables.shown;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables a tilde ends a line. */
class TablePeriodsTest {
    private static final String MORNING = "08:00-08:30 30min 1900/h 270s x1; 08:30-09:00 30min 2400/h 240s x1 closes";
    private static final String MINUTE = "service: 1/min";

    private static Timetable of(String model, String table, String... vary) {
        byte[] content = table.replace('~', '\n').getBytes(UTF_8);
        return Timetable.of(file(model), "-", new ByteArrayInputStream(content), List.of(vary));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,calls,AHT (s)~08:00,950,270~08:30,1200,240",
                "\ufeffInterval;Calls Offered;Avg Handle Time (min)~8:00;950;4,5~8:30;1.200;4",
                "Forecast, week 12~~Start Time,Volume,AHT~8:00 AM,950,270~~8:30 AM,\"1,200\",240~Total,\"2,150\",255~Source: WFM",
                "Period\tContacts\tAHT~08:00-08:30\t950\t4:30~08:30 \u2013 09:00\t1 200\t4:00~\t2150\t",
                "Period,From,To,Forecast,Calls answered,Handling time~1,08:00,08:29,950,9,0:04:30~2,08:30,08:59,1200,9,0:04:00",
                "interval,calls per hour,aht_sec~0800,1900,270~0830,2400,240",
                "time,Calls/hr,AHT (mm:ss)~800,1900,04:30:00~830,2400,04:00:00",
                "time,arrivalRate (per h),Service time (in seconds)~8h00,1900,270~8h30,2400,240",
                "Time of day,Arrival rate (1/h),Mean AHT [s]~8:00,1900,270~8:30,2400,240",
                "from,to,arrivals,servers,service.1.servers,meanServers,AHT~8:00,8:30,950,5,1,5,270~8:30,9:00,1200,5,1,5,240",
                "hour,arrivals,AHT~8,950,4.5~8.5,1200,4",
                "Uhrzeit;Anrufe;AHT~8.00;950;4m 30s~8.30;1200;4 min",
                "from,arrivalRate,serviceTime~08:00:00,1900/h,4.5 min~08:30:00,40/min,240s",
                "time,calls per 15 min,service.1.serviceTime (ms)~0.333333,475,270000~0.354167,600,240000",
                ",Sales calls,AHT~,,sec~8:00-8:30 AM,950,270~8:30 to 9am,1200,240",
            })
    void readsOneMorningHoweverItIsKept(String table) {
        assertThat(shown(of("", table))).isEqualTo(MORNING);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day,time,calls~Mon,8:00,6~,9:00,6~Mon total,,12~Sat,9:00,6          | Mon 08:00-09:00; Mon 09:00-10:00 closes; Sat 09:00-10:00 closes
            time,day,calls~8:00,a,6~8:00,b,6~9:00,a,6~9:00,b,6                  | a 08:00-09:00; a 09:00-10:00 closes; b 08:00-09:00; b 09:00-10:00 closes
            Monday~time,calls~8:00,6~9:00,6~Tuesday~time,calls~8:00,6           | Monday 08:00-09:00; Monday 09:00-10:00 closes; Tuesday 08:00-09:00 closes
            time,Fri,Sat,Total~8:00,6,,6~9:00,6,6,12~Total,12,6,18              | Fri 08:00-09:00; Fri 09:00-10:00 closes; Sat 09:00-10:00 closes
            Start date,Start time,End date,Scheduled visits~2 Mar 2026,8-9,x,6  | 2 Mar 2026 08:00-09:00 closes
            day,time,calls~Mon.,8:00,6~monday,9:00,6                            | Mon. 08:00-09:00; Mon. 09:00-10:00 closes
            time,calls~Mon 8:00,6~Mon 9:00,6                                    | Mon 08:00-09:00; Mon 09:00-10:00 closes
            date,calls~2026-03-02T23:00:00-05:00,6~2026-03-03T00:00:00-05:00,6~2026-03-03T01:00:00-05:00,6 | 2026-03-02 23:00-24:00; 2026-03-03 00:00-01:00; 2026-03-03 01:00-02:00 closes
            date,day,time,calls~03/04/26,Fri,0:00,6~02/04/26,Thu,22:00,6~02/04/26,Thu,23:00,6 | Thu 02/04/26 22:00-23:00; Thu 02/04/26 23:00-24:00; Fri 03/04/26 00:00-01:00 closes
            day,time,calls~Fri,22:00,6~Fri,23:00,6~Mon,0:00,6                   | Fri 22:00-23:00; Fri 23:00-24:00 closes; Mon 00:00-01:00 closes
            time,calls~23:00,6~0:00,6~1:00,6                                    | 23:00-24:00; 00:00-01:00; 01:00-02:00 closes
            time,calls~10:00,6~9:00,6~8:00,6                                    | 08:00-09:00; 09:00-10:00; 10:00-11:00 closes
            time,calls per h~6:00,6~14:00,6~22:00,6                             | 06:00-14:00; 14:00-22:00; 22:00-06:00
            time,calls per h~0:00-8:00,6~8:00-23:59,6                           | 00:00-08:00; 08:00-24:00
            start,end,calls~11:00,12:00,6~13:00,14:00,6                         | 11:00-12:00 closes; 13:00-14:00 closes
            time,calls~11:00,6~12:00,closed~13:00,6                             | 11:00-12:00 closes; 13:00-14:00 closes
            time,calls,agents~7:00,0,0~8:00,6,1~9:00,-,                         | 08:00-09:00 closes
            time,calls~11-12 PM,6~12-1 PM,6~1-2 PM,6                            | 11:00-12:00; 12:00-13:00; 13:00-14:00 closes
            time,calls/h~5:00,6~6:00,6~7:00,6~8:00,6~8:30,6~9:00,6~9:30,6       | 05:00-06:00; 06:00-07:00; 07:00-08:00; 08:00-08:30; 08:30-09:00; 09:00-09:30; 09:30-10:00 closes
            time,calls~0:00,6~1:00,6~2:00,6~23:00,6                             | 00:00-01:00; 01:00-02:00; 02:00-03:00 closes; 23:00-24:00
            """)
    void findsDaysAndClosingTimes(String table, String expected) {
        assertThat(shown(of(MINUTE, table)).replaceAll(" \\d+min 6/h 60s x1", ""))
                .isEqualTo(expected);
    }

    @Test
    void endsTheLastRowWhenTheModelCloses() {
        String model = MINUTE + "\ncloses: 9:30";

        assertThat(shown(of(model, "time,calls~8:00,6~9:00,6"))).endsWith("09:00-09:30 30min 12/h 60s x1 closes");
        assertThat(shown(of(model, "time,calls~8:00,6"))).isEqualTo("08:00-09:30 90min 4/h 60s x1 closes");
        assertThat(shown(of(MINUTE + "\ncloses: 24:00", "time,calls~0:00,12~12:00,12")))
                .endsWith("720min 1/h 60s x1 closes");

        Timetable early = of(model, "time,calls~6:00,6~7:00,6");
        assertThat(shown(early)).endsWith("07:00-08:00 60min 6/h 60s x1 closes");
        assertThat(early.notes())
                .anyMatch(note -> note.startsWith("The model closes at 9:30, but the table's day ends at 08:00"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                    | AHT                | 240      | ''  | 240
            ''                                    | AHT                | 4        | ''  | 240
            timeUnit: min                         | AHT                | 240      | ''  | 240
            timeUnit: min                         | serviceTime        | 40       | ''  | 2400
            service: {serviceTime: 30 s}          | AHT                | 40       | ''  | 40
            service: 2/h                          | AHT                | 40       | ''  | 2400
            service: {serviceTime: 0.1 s}         | AHT                | 240      | ''  | 0.24
            ''                                    | AHT                | 90       | 200 | 5400
            service: {serviceTime: 1 h}           | AHT                | 1:30     | ''  | 5400
            ''                                    | AHT                | 1:30     | ''  | 90
            ''                                    | service time (h:mm)| 1:30     | ''  | 5400
            ''                                    | AHT                | 04:30:00 | 10  | 270
            service: {serviceTime: 1 h}           | service time (min) | 01:30:00 | ''  | 5400
            ''                                    | AHT (hh:mm:ss)     | 4:30     | ''  | 270
            ''                                    | AHT (mm:ss)        | 270      | ''  | 270
            """)
    void checksAHandlingTimeThatHasNoUnit(String model, String name, String cell, String agents, String seconds) {
        Timetable table = of(model, "time,calls," + name + ",agents~8:00-9:00,100," + cell + "," + agents);

        assertThat(shown(table)).contains(" " + seconds + "s x");
        assertThat(table.notes().stream().anyMatch(note -> note.startsWith("Going by")))
                .isEqualTo(!name.contains("(h:mm)"));
    }

    @Test
    void setsKeysAndLetsOptionsWin() {
        String model = "{timeUnit: min, abandonAfter: 9, service: [{rate: 1}, {above: 30, servers: 40}]}";
        String text = "time,calls,AHT (s),Agents,abandonAfter (s),service.2.servers,Room,Shrinkage~"
                + "8:00,0,,3,90,20,1,30%~9:00,60,120,4,,21,2,30%~10:00,0,0,5,2 min,22,3,30%";
        Timetable table = of(model, text);

        assertThat(shown(table))
                .isEqualTo(
                        "08:00-09:00 60min 0/h 120s x3; 09:00-10:00 60min 60/h 120s x4; 10:00-11:00 60min 0/h 120s x5 closes");
        assertThat(table.periods())
                .extracting(period -> period.game().abandonAfter().orElseThrow().doubleValue())
                .containsExactly(1.5, 9.0, 2.0);
        assertThat(table.periods())
                .extracting(period ->
                        period.game().service().levels().orElseThrow().get(1).servers())
                .containsExactly(20, 21, 22);
        assertThat(table.notes()).contains("Not read: 'Room', 'Shrinkage'.");
        assertThat(shown(of(model, text.replace(",4,", ",4.5,"), "service.1.servers=1:9:1"), BigFraction.of(7)))
                .contains("60/h 120s x7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,calls~8:00,6~8:30,6~10:00,6~10:30,6      | line 4: time is 10:00: it comes 90 min after 08:30 on line 3, where other rows are 30 min apart
            time,calls~8:00,6~9:00,6~8:00,6               | line 4: time is 8:00: the time is a duplicate of that on line 2
            time,calls~11:00,6~12:00,6~1:00,6             | For the afternoon, write 13:00.
            time,calls~8:00,6~9:OO,6~10:00,6              | line 3: time is 9:OO: it must be a time of day
            time,calls~8:00,6~9:00,7~,8                   | line 4: time is empty: the row has demand
            time,calls~8:00,6~9:00,                       | line 3: calls is empty: the period needs its demand
            time,calls~8:00,6~9:00,many                   | line 3: calls is many: it is not a number
            time,calls~8:00,6~9:00,-2                     | line 3: calls is -2: it cannot be negative
            time,calls~8:00,6/h~9:00,7                    | line 3: calls is 7: it has no unit
            time,calls~8:00,950~9:00,1,200                | line 3: the row has more cells than the header
            time;calls~8:00;1,250~9:00;1,500              | could mark decimals or thousands
            time,calls~8:00,6                             | nothing says when the period ends
            time,calls~8:00-9:00,6~8:30-9:30,6            | it overlaps the period that starts at 08:30
            time,rate~8:00,6~9:00,6                       | a rate needs a unit
            time,calls,chats~8:00,6,6~9:00,6,6            | the columns 'calls', 'chats' could each hold the demand
            time,calls,reward,patience~8-9,6,6,6          | could each hold the same key
            time,answered calls~8:00,6~9:00,6             | no column holds the demand. The columns are 'time', 'answered calls'.
            period,calls~1,6~2,6                          | no column holds the time of day
            8:00,6~9:00,6                                 | it has no header
            time,calls                                    | no rows below its header
            day,time,calls~,8:00,6~Tue,8:00,6             | line 2: the row has no day
            time,calls,AHT~8:00,6,30~9:00,6,40            | it could be 30 s or 30 min, and nothing shows which
            time,calls,service time~8:00,6,4:30~9:00,6,5:00   | it could be 4.5 min or 4.5 h
            time,calls,AHT~8:00,6,04:30:00~9:00,6,04:00:00    | it could be 4.5 min or 4.5 h
            time,calls,AHT (s)~8:00,6,240~9:00,6,0        | line 3: AHT (s) is 0: a period with demand needs a handling time
            time,calls,agents~8:00,6,2~9:00,6,            | line 3: agents is empty: it needs a value
            time,calls,agents~8:00,6,2~9:00,6,2.5         | line 3: agents is 2.5: it is a count
            """)
    void stopsWithTheEvidence(String table, String message) {
        String model = table.matches(".*(?:AHT|service).*") ? "" : MINUTE;

        assertThatThrownBy(() -> of(model, table)).isInstanceOf(BadInput.class).hasMessageContaining(message);
    }

    @Test
    void refusesCluesThatDisagreeAndATableThatLacksHandlingTimes() {
        assertThatThrownBy(() -> of("{timeUnit: min, service: {serviceTime: 4}}", "time,calls,serviceTime~8-9,6,240"))
                .hasMessageContaining("it is 4 h going by the model's timeUnit, but 4 min going by the model's own");
        assertThatThrownBy(() -> of("", "time,calls,talk~8-9,6,240"))
                .hasMessageContaining("no column holds the handling time");
    }

    @Test
    void takesAMonthOfQuarterHoursAndRefusesWhatIsPastTheLimit() {
        Timetable month = of(MINUTE, quarters(31 * 96));

        assertThat(month.slots()).hasSize(31 * 96).noneMatch(Slot::closes);
        assertThatThrownBy(() -> of(MINUTE, quarters(Limits.PERIODS + 1)))
                .hasMessageContaining("limited to 10,000 periods");
    }

    private static String quarters(int rows) {
        return IntStream.range(0, rows)
                .mapToObj(row -> "d" + row / 96 + "," + Clock.start(row * 900) + ",5")
                .collect(Collectors.joining("~", "day,time,calls~", ""));
    }

    @Test
    void readsTheSheetThatHoldsThePeriods(@TempDir Path folder) throws IOException {
        Path one = save(folder.resolve("one.xlsx"), List.of("Base"));
        Path two = save(folder.resolve("two.xlsx"), List.of("Base", "High"));

        assertThat(shown(Timetable.of(file(""), one.toString(), null, List.of()))
                        .replace("2024-03-15 ", ""))
                .isEqualTo(MORNING);
        assertThatThrownBy(() -> Timetable.of(file(""), two.toString(), null, List.of()))
                .hasMessageContaining("the sheets 'Base', 'High' could each hold the periods");
        assertThat(shown(Timetable.of(file(""), two + "#high", null, List.of())))
                .contains("3800/h");
    }

    private static Path save(Path file, List<String> names) throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Calls by time of day");
            for (String name : names) {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 1, "Forecast");
                List<String> formats = List.of("dd/mm/yyyy", "h:mm AM/PM", "#,##0", "[mm]:ss");
                int scale = 1 + names.indexOf(name);
                double[][] rows = {
                    {45_366, 8 / 24.0, 950 * scale, 270 / 86_400.0}, {45_366, 8.5 / 24, 1_200 * scale, 240 / 86_400.0}
                };
                for (int column = 0; column < formats.size(); column++) {
                    sheet.value(
                            2,
                            column + 1,
                            List.of("Date", "Interval", "Calls", "AHT").get(column));
                    for (int row = 0; row < rows.length; row++) {
                        sheet.value(row + 3, column + 1, rows[row][column]);
                        sheet.style(row + 3, column + 1)
                                .format(formats.get(column))
                                .set();
                    }
                }
            }
        }
        return file;
    }
}
