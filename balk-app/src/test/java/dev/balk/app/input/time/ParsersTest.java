package dev.balk.app.input.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.balk.app.input.Unit;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.time.Decimals.Mark;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's formatters write random values, and the parsers must give them back. */
class ParsersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            yyyy-MM-dd'T'HH:mm:ssXXX      | YMD
            yyyy-MM-dd HH:mm:ss.SSSSSSSSS | MDY
            yyyy-MM-dd HH:mm:ss,SSS xx    | DMY
            yyyy/M/d H:mm:ss              | DMY
            yyyy.MM.dd. HH:mm:ss          | DMY
            yyyyMMddHHmmss                | DMY
            yyyyMMdd'T'HHmmssXX           | DMY
            yyyyMMdd HH:mm:ss             | MDY
            dd/MM/yyyy HH:mm:ss           | DMY
            d.M.yy H.mm.ss                | DMY
            dd-MM-yyyy HH.mm.ss           | DMY
            M/d/yyyy h:mm:ss a            | MDY
            M/d/yy, hh:mm:ssa             | MDY
            d MMM yyyy HH:mm:ss           | MDY
            dd-MMM-yy hh.mm.ss a          | MDY
            ddMMMyyyy:HH:mm:ss            | MDY
            dd/MMM/yyyy:HH:mm:ss xx       | MDY
            EEE, d MMM yyyy HH:mm:ss O    | MDY
            MMMM d, yyyy 'at' h:mm:ss a   | DMY
            """)
    void readsBackAnyInstant(String pattern, DateOrder order) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
        Random random = new Random(pattern.hashCode());
        for (int round = 0; round < 1_000; round++) {
            OffsetDateTime time = Instant.ofEpochSecond(random.nextLong(100_000, 3_000_000_000L))
                    .atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 57)));
            String text = format.format(time);
            Stamp stamp = Stamps.parse(text);
            assertThat(stamp).as(text).isNotNull();
            assertThat(stamp.date().day(order)).as(text).isEqualTo((double)
                    time.toLocalDate().toEpochDay());
            assertThat(stamp.seconds()).as(text).isEqualTo(time.toLocalTime().toSecondOfDay());
            if (pattern.matches(".*[XxO]")) {
                assertThat(stamp.offset()).as(text).isEqualTo(time.getOffset().getTotalSeconds());
            } else {
                assertThat(stamp.offset()).as(text).isNaN();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"12:05 AM, 300", "12:05 p.m., 43500", "9 pm, 75600", "9h30, 34200", "9.05, 32700", "24:00, 86400"})
    void readsATimeOfDay(String text, double seconds) {
        assertThat(Stamps.parse(text)).isEqualTo(new Stamp(null, seconds, Double.NaN));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "25:00",
                "09:3",
                "9:60",
                "9:30:61",
                "13:00 AM",
                "9",
                "9:",
                "9:300",
                "12:30.5",
                "09:00-10:00",
                "9:30 or so",
                "5 Mar 09:30",
                "2024-03-05 9",
                "2024-03-05T09:00+25",
                "2024-03-05T09:00 Mars",
                "1/2-2024",
                "2024-03"
            })
    void readsNothingFromWhatIsNoTime(String text) {
        assertThat(Stamps.parse(text)).isNull();
    }

    @Test
    void readsBackAnyNumberInAnyLocale() {
        Random random = new Random(1);
        for (String language : List.of("en", "de", "fr", "de-CH")) {
            DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.forLanguageTag(language));
            Mark mark = symbols.getDecimalSeparator() == ',' ? Mark.COMMA : Mark.POINT;
            for (String pattern : List.of("0.######", "#,##0.######", "0.##############E0")) {
                DecimalFormat format = new DecimalFormat(pattern, symbols);
                for (int round = 0; round < 1_000; round++) {
                    BigDecimal value = BigDecimal.valueOf(random.nextInt() >> random.nextInt(31), random.nextInt(7));
                    String text = Cells.clean(format.format(value));
                    assertThat(Decimals.parse(text, mark)).as(text).isEqualTo(Double.parseDouble(value.toString()));
                    assertThat(Decimals.proves(text)).as(text).isIn(null, mark);
                }
            }
        }
    }

    @Test
    void readsBackAnyDuration() {
        Random random = new Random(2);
        for (int round = 0; round < 1_000; round++) {
            Duration span = Duration.ofMillis(random.nextInt(200_000_000));
            for (String layout : List.of("%d:%02d:%02d.%03d", "%dh %dm %d.%03ds", "PT%dH%dM%d.%03dS")) {
                String text = String.format(
                        Locale.ROOT,
                        layout,
                        span.toHours(),
                        span.toMinutesPart(),
                        span.toSecondsPart(),
                        span.toMillisPart());
                assertThat(Durations.seconds(text, Mark.POINT, null))
                        .as(text)
                        .isCloseTo(span.toMillis() / 1e3, within(1e-9));
            }
        }
        assertThat(Durations.seconds("1:30", Mark.POINT, Unit.HOUR)).isEqualTo(5_400);
        assertThat(Durations.seconds("1:30", Mark.POINT, Unit.MINUTE)).isEqualTo(90);
        assertThat(Durations.seconds("1 days 00:00:05", Mark.POINT, null)).isEqualTo(86_405);
    }

    @Test
    void damagedTextGivesNothingOrSomethingInRange() {
        List<String> seeds = List.of(
                "2024-03-05T09:00:01.5+01:00", "5 Mar 24 9.30 pm", "20240305090001", "1,234.5e3", "1h 5m", "0:01:30");
        String alphabet = "0123456789 :.,-/+TZapmeh'\u0663\u5e74\0";
        Random random = new Random(3);
        int read = 0;
        for (int round = 0; round < 200_000; round++) {
            StringBuilder damaged = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                int at = random.nextInt(damaged.length() + 1);
                int letter = random.nextInt(alphabet.length());
                damaged.replace(at, at + random.nextInt(3), alphabet.substring(letter, letter + random.nextInt(2)));
            }
            String text = Cells.clean(damaged.toString());
            Stamp stamp = Stamps.parse(text);
            Stamp.Date date = Dates.alone(text);
            read += stamp == null ? 0 : 1;
            boolean wild = (stamp != null && (stamp.seconds() < 0 || stamp.seconds() > Stamp.DAY))
                    || (date != null && Math.abs(date.day(DateOrder.DMY)) > 90_000)
                    || Double.isInfinite(Decimals.parse(text, Mark.COMMA))
                    || Durations.seconds(text, Mark.POINT, null) < 0;
            assertThat(wild).as(text).isFalse();
        }
        assertThat(read).isGreaterThan(5_000);
    }
}
