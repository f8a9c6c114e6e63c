package dev.balk.app.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.cli.Run;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.log.LogRequest;
import dev.balk.app.input.log.options.LogArguments;
import dev.balk.app.input.log.shapes.Remark;
import dev.balk.app.input.log.totals.TotalsReader;
import dev.balk.app.input.log.totals.TotalsReading;
import dev.balk.app.input.table.TableFile;
import dev.balk.estimation.days.Totals.Row;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** One morning's totals, written as different systems write them, must be read alike. */
class TotalsFormsTest {
    private static final int[] OFFERED = {20, 50, 100, 80, 40, 25};
    private static final int[] ABANDONED = {1, 4, 15, 6, 0, 2};
    private static final int[] WAIT = {5, 21, 95, 40, 0, 8};
    private static final int[] HANDLE = {245, 230, 260, 240, 255, 235};
    private static final LocalDateTime OPENS = LocalDateTime.of(2025, 3, 18, 11, 0);
    private static final String HEADER = "interval,offered,answered,abandoned,ASA (s),AHT (s)";
    private static final String ROW = "{yyyy-MM-dd HH:mm},{o},{a},{b},{w},{h}";
    private static final String PLAIN = table(HEADER, ROW);

    /** A letter in braces is one of a period's numbers, and any other text there is the pattern of a time. */
    private static String table(String header, String row) {
        return header.replace('~', '\n') + "\n"
                + IntStream.range(0, OFFERED.length)
                        .mapToObj(
                                i -> Pattern.compile("\\{(.*?)}").matcher(row).replaceAll(key -> cell(key.group(1), i)))
                        .collect(Collectors.joining("\n", "", "\n"));
    }

    private static String cell(String key, int i) {
        int answered = OFFERED[i] - ABANDONED[i];
        LocalDateTime start = OPENS.plusMinutes(30L * i);
        if (key.matches("[whHWt][:;]")) {
            int seconds = Integer.parseInt(cell(key.substring(0, 1), i));
            return key.endsWith(":")
                    ? "%d:%02d".formatted(seconds / 60, seconds % 60).replaceFirst("^0", "")
                    : "%02d:%02d:%02d".formatted(seconds / 3_600, seconds / 60 % 60, seconds % 60);
        }
        return String.valueOf(
                switch (key) {
                    case "o" -> OFFERED[i];
                    case "a" -> answered;
                    case "b" -> ABANDONED[i];
                    case "blank b" -> ABANDONED[i] == 0 ? "" : ABANDONED[i];
                    case "percent" -> 100.0 * ABANDONED[i] / OFFERED[i];
                    case "part" -> (double) ABANDONED[i] / OFFERED[i];
                    case "hourly" -> 2 * OFFERED[i];
                    case "w" -> WAIT[i];
                    case "h" -> HANDLE[i];
                    case "t" -> HANDLE[i] - 40;
                    case "minutes" -> HANDLE[i] / 60.0;
                    case "W" -> WAIT[i] * answered;
                    case "H" -> HANDLE[i] * answered;
                    case "epoch" -> start.toEpochSecond(ZoneOffset.UTC);
                    case "serial" -> 45_734 + (22 + i) / 48.0;
                    default ->
                        (key.startsWith("+")
                                        ? start.plusMinutes(30)
                                        : key.startsWith("<") ? start.plusSeconds(1_799) : start)
                                .format(DateTimeFormatter.ofPattern(key.replaceFirst("^[+<]", ""), Locale.US));
                });
    }

    private interface Step<T> {
        T on(TableFile file, LogRequest request) throws IOException;
    }

    private static <T> T open(byte[] content, String[] options, Step<T> step) {
        LogRequest request =
                CommandLine.populateCommand(new LogArguments(), options).request();
        try (TableFile file = new TableFile(new Refusals("log"))) {
            file.open("-", new ByteArrayInputStream(content), null, "");
            return step.on(file, request);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static TotalsReading read(byte[] content, String... options) {
        return open(
                content,
                options,
                (file, request) -> TotalsReader.read(file, request.options(), request.totals(), new Refusals("log")));
    }

    private static TotalsReading read(String text, String... options) {
        return read(text.getBytes(StandardCharsets.UTF_8), options);
    }

    private static boolean recognised(String text, String... options) {
        return open(
                text.getBytes(StandardCharsets.UTF_8),
                options,
                (file, request) -> TotalsReader.holdsTotals(file, request.options(), request.totals()));
    }

    private static void assertRefused(String text, String... words) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(BadInput.class).hasMessageContainingAll(words);
    }

    private static void assertRight(TotalsReading read) {
        List<Row> rows = read.totals().rows();
        assertThat(rows).hasSize(OFFERED.length);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            double lost = row.abandoned()
                    .orElseGet(() -> row.offered() - row.answered().orElseThrow());
            assertThat(new double[] {
                        row.from(),
                        row.to(),
                        row.offered(),
                        lost,
                        row.meanWait().orElseThrow(),
                        row.meanService().orElseThrow()
                    })
                    .containsExactly(
                            new double[] {
                                39_600 + 1_800 * i, 41_400 + 1_800 * i, OFFERED[i], ABANDONED[i], WAIT[i], HANDLE[i]
                            },
                            within(1e-9));
        }
        if (read.dated()) {
            assertThat(read.axis().firstDay())
                    .isEqualTo((double) OPENS.toLocalDate().toEpochDay());
        }
    }

    private static <T> List<T> each(TotalsReading read, Function<Row, T> part) {
        return read.totals().rows().stream().map(part).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            timestamp,calls_offered,calls_handled,avg_wait_sec,avg_talk_sec | {yyyy-MM-dd HH:mm},{o},{a},{w},{h}
            Queue,StartInterval,EndInterval,Contacts queued,Contacts handled,Contacts handled incoming,Contacts abandoned,Average queue answer time,Maximum queued time,Average handle time,Service level 20 seconds | Sales,{yyyy-MM-dd'T'HH:mm:ss}.000Z,{+yyyy-MM-dd'T'HH:mm:ss}.000Z,{o},{hourly},{a},{blank b},{w;},00:09:00,{h;},80.00%
            Date:,3/18/2025~Split/Skill:,Sales~Time,,,Avg Speed Ans,Avg Aban Time,ACD Calls,Avg ACD Time,Avg ACW Time,Aban Calls,Max Delay,Flow Out,Extn Out Calls,% ACD Time,% Ans Calls,Avg Pos Staff,Calls Per Pos~Totals,,,:40,:30,287,3:20,:40,28,5:00,0,3,60,91,9,30 | {h:mm},-,{+h:mma},{w:},:30,{a},{t:},:40,{b},5:00,0,1,60,90,12.5,4
            Interval Start,Interval End,Media Type,Offer,Answer,Answer %,Abandon,Abandon %,ASA,Avg Handle,Avg Talk,Avg Hold,Avg ACW | {M/d/yy h:mm a},{+M/d/yy h:mm a},voice,{o},{a},0.9,{b},{part},{w},{h},{t},100,10
            Interval Start UTC Date,Queue,Offered,Interactions Handled,Total Handle Time (Seconds),Total Wait Time (Seconds) | {yyyy-MM-dd'T'HH:mm:ss}Z,A,{o},{a},{H},{W}
            CSQ Name,Start Time,End Time,Calls Presented,Calls Handled,Calls Abandoned,Avg Queue Time,Avg Handle Time | Help,{dd/MM/yyyy HH:mm:ss},{<dd/MM/yyyy HH:mm:ss},{o},{a},{b},{w;},{h;}
            DATE,HALF HOUR,CALLS,ABANDONED count,Average QUEUE WAIT TIME,Average HANDLE TIME | {yyyy/MM/dd},{HH:mm},{o},{b},{w;},{h;}
            Date;Interval;Calls;Abandon %;ASA;AHT | {dd.MM.yyyy};{HH:mm}-{+HH:mm};{o};{percent};{w};{h}
            Day,Time,Calls,Abandon rate,Avg wait (s),AHT (min) | {EEE},{HHmm},{o},{part},{w},{minutes}
            Time,Forecast calls,Calls,% abandoned,Wait,Handle time | {h:mm a},{hourly},{o},{percent}%,{w:},{h:}
            Time,Answered,Abandoned,Wait time,Handle time | {HH:mm},{a},{b},{W;},{H;}
            Time,Answered,Abandon %,ASA,Total handle time | {HH:mm},{a},{percent},{w},{h}
            Time,Calls per hour,Answered,ASA,Avg talk,Avg hold,Avg wrap-up | {HH:mm},{hourly},{a},{w},{t},15,25
            Time,Calls,Answered,ASA,Avg handle time,Avg talk time,Average after contact work time | {HH:mm},{o},{a},{w},{t},{t},40
            Period ending,Calls,Answered,ASA,AHT | {+HH:mm},{o},{a},{w},{h}
            From,To,Calls,Answered,ASA,AHT | {h:mm},{+h:mm a},{o},{a},{w},{h}
            interval,nOffered,nAnswered,ASA (ms),AHT (ms) | {yyyy-MM-dd'T'HH:mm:ss}Z/{+yyyy-MM-dd'T'HH:mm:ss}Z,{o},{a},{w}000,{h}000
            time,requests,completed,mean wait,mean service time~,,,s,s | {epoch},{o},{a},{w},{h}
            Date,Bucket,Calls,Answered,ASA,AHT | {yyyy-MM-dd},{HH:mm},{o},{a},{w},{h}
            Call - Date,Call - Time,Inbound calls,Completed inbound calls,Call wait time (sec),Call talk time (sec) | {yyyy-MM-dd},{HH:mm},{o},{a},{w},{h}
            Time,Calls,Answered,ASA,AHT | {serial},{o},{a},{w},{h}
            """)
    void readsWhatSystemsExport(String header, String row) {
        assertThat(recognised(table(header, row))).isTrue();
        assertRight(read(table(header, row)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,c,d,e                               | {HH:mm},{o},{a},{w},{h}       | --offered    | --period-start a --offered b --answered 3 --wait d --service e --unit s
            time,x,y,z,p,q                          | {HH:mm},{o},{percent}%,{W},{H},0 | --offered | --offered x --abandoned y --total-wait z --total-service p+q --unit s
            time,calls,answered,ASA,avg service     | {HH:mm},{o},{a},{w},{h}       | --unit       | --unit s
            time,calls,answered,ASA,AHT (min)       | {HH:mm},{o},{a},{w},{minutes} | --unit       | --unit s
            time,calls,arrivals,answered,ASA,AHT    | {HH:mm},{o},{a},{a},{w},{h}   | --offered    | --offered calls
            time,calls,answered,abandoned,ASA,AHT   | {HH:mm},{a},{a},{b},{w},{h}   | --offered none | --offered none
            time,calls,answered,wait,AHT            | {HH:mm},{o},{a},{W}000,{h}    | --total-wait |
            """)
    void theMessageNamesTheOptionThatSettlesIt(String header, String row, String advice, String options) {
        assertRefused(table(header, row), advice);
        if (options != null) {
            assertRight(read(table(header, row), options.split(" ", -1)));
        }
    }

    @Test
    void aRowForEachCustomerIsNoTotals() {
        assertThat(recognised(table("time,answered,wait,talk", "{HH:mm},1,{w},{h}")))
                .isFalse();
        assertThat(recognised(table("time,visitors,left", "{HH:mm},{b},{+HH:mm}")))
                .isFalse();
        assertThat(recognised("time,visitors,wait,service\n9:00,2,0,9\n9:05,3,4,8\n9:20,1,0,7\n9:25,2,2,9\n"))
                .isFalse();
        assertThat(recognised(table("time,offered,answered", "{HH:mm}:{o},{o},{a}")))
                .isFalse();
        assertThat(recognised(table("arrival,answered,end", "{w},{t},{h}"))).isFalse();
        assertThat(recognised(table("date,came,patients,avg wait", "{yyyy-MM-dd},{HH:mm}:07,{o},{w}")))
                .isFalse();
        assertThat(recognised(table("time,calls", "{HH:mm},{o}"))).isTrue();
    }

    @Test
    void severalQueuesAreNeverPooled() {
        String rows = table("Queue name," + HEADER, "Sales," + ROW);
        String other = table("", "Help desk," + ROW.replace("{o}", "{hourly}"));
        assertRefused(rows + other, "'Sales', 'Help desk'", "--where 'Queue name=Sales'");
        assertRefused(rows + other.replace("03-18", "03-19"), "several queues");
        assertRefused((rows + other).replace("Queue name", "site"), "same time", "--where site=Sales");
        assertRefused(PLAIN + table("", ROW.replace("{o}", "{hourly}")), "lines 2 and 9 are for the same time");
        assertRefused(
                (rows + other)
                        .replace("Queue name", "site")
                        .replace("Sales", "1")
                        .replace("Help desk", "2"),
                "--where site=1");
        assertRefused(table(HEADER + ",flow", ROW + ",0") + "2025-03-18 11:00,3,3,0,5,200,1", "Keep one row");
        TotalsReading sales = read(rows + other, "--where", "queue name=sales");
        assertRight(sales);
        assertThat(sales.skipped()).hasSize(6);
        assertRight(read((rows + other).replaceAll("(?<!\\)\n)Sales", ""), "--where", "queue name=Sales"));
        assertRight(read(rows + other.replace("Help desk", "Total")));
    }

    @Test
    void everyRowIsUsedOrListed() {
        TotalsReading read = read(PLAIN + "Total,315,287,28,40,245\n,315,287,28,,\n" + PLAIN + "Printed on Friday\n");
        assertRight(read);
        assertThat(read.skipped())
                .extracting(Remark::line)
                .containsExactlyElementsOf(IntStream.rangeClosed(8, 17).boxed().toList());
        TotalsReading flawed =
                read(PLAIN.replace(",50,", ",n/a,").replace(",260", ",-4").replace(",40,40,", ",40,4000,"));
        assertThat(flawed.skipped()).extracting(Remark::line).containsExactly(3, 6);
        assertThat(flawed.amended()).extracting(Remark::line).containsExactly(4);
        assertThat(each(flawed, Row::offered)).containsExactly(20.0, 100.0, 80.0, 25.0);
    }

    @Test
    void aMissingPeriodIsQuietOnlyWhereNobodyMayHaveCome() {
        assertThat(each(read(PLAIN.replaceFirst("2025-03-18 12:00.*\n", "")), row -> row.to() - row.from()))
                .containsExactly(1_800.0, 1_800.0, 1_800.0, 1_800.0, 1_800.0);
        String quiet = """
                date,time,calls
                2025-03-17,9:00,2
                ,9:30,1
                ,10:00,3
                ,11:00,1
                2025-03-19,9:30,2
                ,10:00,1
                2025-03-20,9:00,1
                ,11:00,2
                """;
        // Nobody ever comes at 10:30, and nobody came on the 18th.
        assertThat(each(read(quiet), Row::offered))
                .containsExactly(2.0, 1.0, 3.0, 1.0, 0.0, 2.0, 1.0, 0.0, 1.0, 0.0, 0.0, 2.0);
    }

    @Test
    void aNightOfZerosIsClosedUnlessItIsStaffed() {
        String day = IntStream.range(0, 24)
                .mapToObj(hour -> hour + "," + (hour >= 8 && hour < 18 && hour != 12 ? 30 + hour % 3 : 0) + ",2\n")
                .collect(Collectors.joining());
        assertThat(read("hour,calls,other\n" + day).totals().rows()).hasSize(10);
        assertThat(read("hour,calls,agents\n" + day).totals().rows()).hasSize(24);
    }

    @Test
    void periodsMayDifferInLengthOrBeDays() {
        String night = "time,calls\n4:00,20\n5:00,22\n6:00,21\n7:00,30\n7:15,31\n7:30,29\n7:45,33\n8:00,35\n";
        assertThat(each(read(night), row -> (row.to() - row.from()) / 60))
                .containsExactly(60.0, 60.0, 60.0, 15.0, 15.0, 15.0, 15.0, 15.0);
        String days = "date,calls,AHT\n06/03/2025,\"1,200\",240\n07/03/2025,980,250\n10/03/2025,\"1,100\",245\n";
        assertRefused(days, "--date-order dmy");
        TotalsReading read = read(days, "--date-order", "DMY");
        assertThat(each(read, Row::toString))
                .containsExactly(
                        "1200.0 offered from 0.0 to 86400.0",
                        "980.0 offered from 86400.0 to 172800.0",
                        "1100.0 offered from 345600.0 to 432000.0");
        assertThat(read.doubts().toString()).contains("--period-length 9h");
        assertThat(each(read(days, "--date-order", "DMY", "--period-length", "9h"), Row::to))
                .startsWith(32_400.0);
        assertRefused("date,calls\n2025-03-03,500\n2025-03-10,450\n", "--period-length");
        assertRefused(table("time,calls", "{h:mm},{o}"), "AM and PM");
        assertRefused(PLAIN.replace("12:00", "12:10"), "starts within");
    }

    @Test
    void theNightWhenSummerTimeEndsHasAnHourMore() {
        String night =
                "time,calls\n2025-10-26T01:00+02:00,9\n2025-10-26T02:00+02:00,8\n2025-10-26T02:00+01:00,7\n2025-10-26T03:00+01:00,9\n";
        assertThat(each(read(night), Row::from)).containsExactly(0.0, 3_600.0, 7_200.0, 10_800.0);
        assertThat(read(night.replaceAll("\\+0.:00", "")).skipped())
                .extracting(Remark::line)
                .containsExactly(4);
    }

    @Test
    void theAgentsMustHaveHadTheTime() {
        assertThat(each(
                        read(table(HEADER + ",Agents", ROW + ",12.5")),
                        row -> row.agents().orElseThrow()))
                .containsOnly(12.5);
        assertThat(each(
                        read(table(HEADER + ",Online time", ROW + ",06:15:00")),
                        row -> row.agents().orElseThrow()))
                .containsOnly(12.5);
        String few = table(HEADER + ",Agents available", ROW + ",1");
        assertThat(each(read(few), row -> row.agents().isPresent())).containsOnly(false);
        assertThat(read(few).doubts().toString()).contains("busy for 655%");
        assertThatThrownBy(() -> read(few, "--agents", "7")).hasMessageContaining("--agents none");
    }

    @Test
    void aMeanHoldIsOfThoseWhoWereHeld() {
        TotalsReading read =
                read("time,ACD calls,Avg ACD time,Held calls,Avg hold time\n9:00,10,200,2,50\n9:30,20,210,0,\n");
        assertThat(each(read, row -> row.meanService().orElseThrow())).containsExactly(210.0, 210.0);
    }

    @Test
    void readsASheetForEachDay() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "From the switch");
            for (String day : List.of("2025-03-19", "2025-03-18")) {
                Worksheet sheet = book.newWorksheet(day);
                List<String> names = List.of("Time", "Calls", "Abandon %", "ASA", "AHT");
                for (int column = 0; column < names.size(); column++) {
                    sheet.value(0, column, names.get(column));
                    for (int i = 0; i < OFFERED.length; i++) {
                        double[] row = {
                            (22 + i) / 48.0,
                            OFFERED[i],
                            (double) ABANDONED[i] / OFFERED[i],
                            WAIT[i] / 86_400.0,
                            HANDLE[i] / 86_400.0
                        };
                        sheet.value(i + 1, column, row[column]);
                        sheet.style(i + 1, column)
                                .format(List.of("h:mm", "0", "0%", "mm:ss", "[m]:ss")
                                        .get(column))
                                .set();
                    }
                }
            }
        }
        assertRight(read(bytes.toByteArray(), "--sheet", "2025-03-18"));
        assertThat(each(read(bytes.toByteArray()), Row::from)).hasSize(12).endsWith(86_400 + 48_600.0);
    }

    @Test
    void theCommandFitsThem() {
        var fit = Run.fed(PLAIN, "fit", "-", "--format=json").json();
        assertThat(fit.get("customers").asInt()).isEqualTo(315);
        assertThat(fit.get("hungUp").asInt()).isEqualTo(28);
        assertThat(fit.at("/arrivalRate/mean").asDouble()).isCloseTo(315 / 10_800.0, within(1e-12));
    }

    @Test
    void aMangledReportIsReadOrRefused() {
        Random random = new Random(18);
        List<String> pieces = List.of(
                "",
                "-",
                "0",
                "1e29",
                "-3",
                "24:00",
                "99:99",
                ":",
                "5%",
                "Total",
                "2025-02-30",
                "2199-12-31 23:30",
                "1,234",
                "0.5",
                "Mon",
                "#DIV/0!",
                "12:00-12:00",
                "0:00:01",
                "Queue",
                "Agents",
                "End",
                "Date",
                "Wait",
                "1 day, 2:00:00",
                "\n",
                "45734");
        String report = table(
                "Queue,Date,Time,End,Calls,Answered,Abandon %,Wait,Handle time,Agents",
                "A,{d/M/yyyy},{HH:mm},{+HH:mm},{o},{a},{percent},{w:},{H},12");
        int read = 0;
        for (int trial = 0; trial < Integer.getInteger("trials", 300); trial++) {
            List<String> cells =
                    new ArrayList<>(List.of((trial % 2 == 0 ? report : PLAIN).split("(?<=[,\n])|(?=[,\n])", -1)));
            for (int change = random.nextInt(5); change >= 0; change--) {
                cells.set(random.nextInt(cells.size()), pieces.get(random.nextInt(pieces.size())));
            }
            String text = String.join("", cells);
            try {
                recognised(text);
                assertThat(read(text).totals().rows()).as(text).isNotEmpty();
                read++;
            } catch (BadInput refused) {
                assertThat(refused.getMessage()).as(text).doesNotContain("NaN", "Infinity", "null");
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        assertThat(read).isGreaterThan(100);
    }
}
