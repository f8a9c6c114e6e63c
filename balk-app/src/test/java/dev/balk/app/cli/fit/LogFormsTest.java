package dev.balk.app.cli.fit;

import static dev.balk.app.cli.fit.Logs.assertRight;
import static dev.balk.app.cli.fit.Logs.at;
import static dev.balk.app.cli.fit.Logs.column;
import static dev.balk.app.cli.fit.Logs.json;
import static dev.balk.app.cli.fit.Logs.log;
import static dev.balk.app.cli.fit.Logs.rows;
import static dev.balk.app.cli.fit.Logs.times;
import static org.assertj.core.api.Assertions.assertThat;

import dev.balk.app.cli.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** However the small log is saved, it gives the same answers. */
class LogFormsTest {
    private static final String ISO = "yyyy-MM-dd HH:mm:ss";

    private static String each(String header, String separator, IntFunction<String> time) {
        return rows(
                header,
                visit -> String.join(separator, time.apply(visit[0]), time.apply(visit[1]), time.apply(visit[2])));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ISO,
                "yyyy-MM-dd'T'HH:mm:ss'Z'",
                "dd/MM/yyyy HH:mm",
                "M/d/yy h:mm a",
                "dd-MM-yyyy H.mm",
                "d MMM yyyy HH:mm",
                "yyyyMMddHHmmss",
                "yyyyMMddHHmm",
                "HH:mm:ss",
                "H:mm",
                "h:mm:ss a",
                "HH.mm.ss",
                "HH.mm",
                "HHmm",
                "HHmmss"
            })
    void timeFormats(String pattern) {
        assertRight(json(log(pattern)), 60);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"yyyy-MM-dd", "dd/MM/yyyy", "M/d/yyyy", "yyyyMMdd", "yyMMdd", "dd.MM.yy", "dd.MM.yyyy", "EEEE"})
    void aSeparateDate(String pattern) {
        String log = rows("Day,In,Begin,Out", visit -> at(visit[0], pattern) + "," + times(visit, "H.mm"));
        assertRight(pattern.equals("yyMMdd") ? json(log, "--date-order", "ymd") : json(log, "--times", "clock"), 60);
    }

    @Test
    void aBusinessDateThatOutlastsMidnight() {
        assertRight(json(rows("date,in,start,out", visit -> "2024-03-15," + times(visit, "HH:mm"))), 60);
    }

    @Test
    void aDateForEachTime() {
        assertRight(
                json(rows(
                        "Arrival Date,Arrival Time,Start Date,Start Time,End Date,End Time",
                        visit -> times(visit, "dd/MM/yyyy,HH:mm"))),
                60);
    }

    @Test
    void epochsSerialsAndPlainNumbers() {
        long epoch = Logs.START.toEpochSecond(ZoneOffset.UTC);
        String header = "arrival,start,end";
        assertRight(json(each(header, ",", minutes -> "" + (epoch + 60L * minutes))), 60);
        assertRight(json(each(header, ",", minutes -> (epoch + 60L * minutes) + "000")), 60);
        assertRight(json(each(header, ",", minutes -> "" + (45_366 + (1_432 + minutes) / 1_440.0))), 60);
        assertRight(json(each(header, ",", m -> m < 4 ? "" + (45_366 + (1_432 + m) / 1_440.0) : at(m, ISO))), 60);
        assertRight(json(each(header, ",", m -> m > 9 ? "" + (45_366 + (1_432 + m) / 1_440.0) : at(m, ISO))), 60);
        assertRight(json(each("arrival (min),start,end", ",", minutes -> minutes + " min")), 1);
        assertRight(json(each(header, ",", minutes -> "" + minutes)), 1);
        assertRight(json(each(header, ",", minutes -> minutes + ".00")), 1);
        assertRight(json(each(header, ",", minutes -> "" + (45_366.0625 + minutes))), 1);
    }

    @Test
    void timesSince1970TakeTheHoursOfTheirZone() {
        // Noon in New York on the Saturday before the clocks go forward, and on the Monday after.
        String log = LongStream.of(1_710_003_600, 1_710_172_800)
                .mapToObj(
                        noon -> (noon + 60) + "," + (noon + 300) + "\n" + (noon + 3_000) + "," + (noon + 3_100) + "\n")
                .collect(Collectors.joining("", "arrival,end\n", ""));

        assertThat(json(log, "--zone=America/New_York", "--hours=12-13")
                        .get("customers")
                        .asInt())
                .isEqualTo(4);
        assertThat(json(log, "--hours=17-18").get("customers").asInt()).isEqualTo(2);
        assertThat(Logs.fit(log, "--zone=Mars").refusal()).contains("no such zone");
        assertThat(Logs.fit(log(ISO), "--zone=UTC").refusal()).contains("Leave it out");
    }

    @Test
    void aStopwatchIsNotTakenForAClock() {
        String log = each("arrival,start,end", ",", minutes -> (23 + minutes) + ":30");
        assertThat(Logs.fit(log).refusal()).contains("--times numbers --unit min");
        assertRight(json(log, "--times=numbers", "--unit=min"), 1);
    }

    @Test
    void decimalCommasAndThousands() {
        IntFunction<String> german = minutes -> String.format(Locale.GERMANY, "%,.1f", 995.5 + minutes);
        assertRight(json(each("arrival;start;end", ";", german)), 1);
        assertRight(json(each("arrival,start,end", ",", minutes -> '"' + german.apply(minutes) + '"')), 1);
    }

    @Test
    void aChangeOfZoneOffset() {
        assertRight(
                json(each(
                        "arrival,start,end",
                        ",",
                        minutes -> minutes < 8 ? at(minutes, ISO) + "+01:00" : at(minutes + 60, ISO) + "+02:00")),
                60);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ARRIVAL_TIME,SERVICE_START,SERVICE_END",
                "arrivalTime,startTime,finishTime",
                "Check-in,Called,Check-out",
                "Time of arrival,Time service begins,Time service ends",
                "created_at,started_at,completed_at",
                "Call started,Call answered,Call ended",
                "timestamp,serv.start,exit",
                "ArrivalTime ,Beginn,D\u00e9part",
                "queue_start,queue_exit,departed"
            })
    void usualHeaders(String header) {
        assertRight(json(rows(header, visit -> times(visit, ISO))), 60);
    }

    @Test
    void opaqueHeadersAndNone() {
        assertRight(
                json(rows("a1,b1,c1", visit -> times(visit, ISO)), "--arrival=A1", "--start=b1", "--departure=3"), 60);
        assertRight(json(rows("", visit -> times(visit, ISO)), "--arrival=1", "--start=2", "--departure=3"), 60);
    }

    @Test
    void durationsInPlaceOfTimes() {
        assertRight(
                json(rows(
                        "arrival,wait (min),service_sec",
                        v -> at(v[0], ISO) + "," + (v[1] - v[0]) + "," + 60 * (v[2] - v[1]))),
                60);
        assertRight(
                json(rows(
                        "arrival,wait,duration",
                        v -> at(v[0], ISO) + ",0:0" + (v[1] - v[0]) + ":00," + (v[2] - v[1]) + " min")),
                60);
        assertRight(
                json(rows("arrival,wait,time in system", v -> v[0] + "," + (v[1] - v[0]) + "," + (v[2] - v[0]))), 1);
        assertRight(json(rows("arrival,service time,departure", v -> v[0] + "," + (v[2] - v[1]) + "," + v[2])), 1);
        assertRight(
                json(rows(
                        "received,answer secs,completion secs",
                        v -> (500 + v[0]) + "," + (v[1] - v[0]) + "," + (v[2] - v[0]))),
                1);
        assertRight(
                json(rows(
                        "arrival,wait,service\nhh:mm,min,min",
                        v -> at(v[0], "HH:mm") + "," + (v[1] - v[0]) + "," + (v[2] - v[1]))),
                60);
    }

    @ParameterizedTest
    @CsvSource({"Interarrival time, 7", "Time between arrivals, -", "IAT, 0", "Time since last arrival, ''"})
    void timesBetweenArrivalsAreAddedUp(String name, String first) {
        String log = name + ",wait,service\n" + first + ",0,4\n2,2,5\n1,6,2\n11,0,3\n";

        assertRight(json(log), 1);
        assertRight(json(log + "Total,8,14"), 1);
    }

    @Test
    void timesBetweenArrivalsCountRowsThatAreLeftOutAndStartOverEachDay() {
        String header = "day,lane,interarrival (min),wait (s),service (s)\n";
        String day = "@,A,,0,240\n@,A,2,120,300\n@,A,1,360,120\n@,B,5,0,60\n@,A,6,0,180\n";

        assertRight(json(header + day.replace("@", "Mon"), "--where=lane=A"), 1);
        JsonNode two = json(header + day.replace("@", "Mon") + day.replace("@", "Tue"), "--where=lane=A");
        assertThat(two.get("sittings").asInt()).isEqualTo(2);
        assertThat(column(two.get("states"), "time")).containsExactly(6.0, 14.0, 12.0, 2.0);
    }

    @Test
    void anUnlabelledTotalOfTheGapsIsNoCustomer() {
        JsonNode fit = json("interarrival,wait,service\n" + "3,0,2\n".repeat(10) + "30,0,20");

        assertThat(column(fit.get("skipped"), "line")).containsExactly(12.0);
    }

    @Test
    void aLullAsLongAsAllBeforeItIsNoTotalAndALabelledTotalLosesNoRow() {
        String rows = "3,0,2\n".repeat(10);
        JsonNode fit = json("interarrival,wait,service\n" + rows + "30,0,2\nTotal,0,22\n" + rows);

        assertThat(column(fit.get("skipped"), "line")).containsExactly(13.0);
        assertThat(fit.get("customers").asInt()).isEqualTo(21);
    }

    @Test
    void theUnitOptionIsForABareDurationEvenIfThatIsNotNeeded() {
        String log = "arrival (min),start,departure,service\n100,100,102,120\n101,102,105,180\n";

        assertThat(json(log, "--unit=s").get("meanTime").asDouble()).isEqualTo(180);
    }

    @Test
    void timesWinOverMislabelledDurations() {
        assertRight(json(rows("arrival,start,finish,wait_time", visit -> times(visit, ISO) + ",99")), 60);
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "\t", "|", ", ", "  "})
    void separatorsAndLineEnds(String separator) {
        for (String end : List.of("\n", "\r\n", "\r")) {
            assertRight(json(log("HH:mm").replace(",", separator).replace("\n", end)), 60);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32", "windows-1252"})
    void encodings(String name, @TempDir Path folder) throws IOException {
        String log = rows("Arriv\u00e9e,D\u00e9but,Fin,Caf\u00e9", visit -> times(visit, ISO) + ",cr\u00e8me");
        Path file = Files.writeString(
                folder.resolve("log"), (name.equals("UTF-8") ? "\ufeff" : "") + log, Charset.forName(name));
        assertRight(
                Run.of("fit", file.toString(), "--format=json", "--where=cafe=Cr\u00e8me")
                        .json(),
                60);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\",\"", "\";\"", "\", \"", "\" ; \"", "\"\t\""})
    void quotedCells(String between) {
        String log = rows("arrival,start,end,note", visit -> times(visit, ISO) + ",a \"\"b\"\"~c");
        assertRight(
                json(log.replaceAll("(?m)^.+$", "\"$0\"").replace(",", between).replace("~", ",\n")), 60);
    }

    @Test
    void titlesBlanksTotalsAndRepeatedHeaders() {
        List<String> lines = log(ISO).lines().toList();
        JsonNode fit = json(String.join(
                "\n",
                "Queue study, March",
                "Start date:,2024-03-15",
                "",
                lines.get(0),
                lines.get(1),
                ",,",
                lines.get(2),
                lines.get(0),
                lines.get(3),
                lines.get(4),
                "NA,NA,NA",
                "Total,4,4",
                ""));
        assertRight(fit, 60);
        assertThat(column(fit.get("skipped"), "line")).containsExactly(8.0, 11.0, 12.0);
    }

    @ParameterizedTest
    @CsvSource({"4 3 2 1", "3 1 4 2", "4 1 2 3", "1 4 3 2", "2 1 4 3"})
    void unsortedRows(String order) {
        for (String pattern : List.of(ISO, "HH:mm")) {
            List<String> lines = log(pattern).lines().toList();
            assertRight(
                    json(("0" + order.replace(" ", ""))
                            .chars()
                            .mapToObj(c -> lines.get(c - '0'))
                            .collect(Collectors.joining("\n"))),
                    60);
        }
    }
}
