package dev.balk.app.input.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cells of a workbook, from XML as ECMA-376 allows it. */
class SheetsTest {
    private static final String SHEET = "xl/worksheets/sheet1.xml";
    private static final String MAIN = "xl/workbook.xml";
    private static final String LINKS = "xl/_rels/workbook.xml.rels";

    private static TableFile open(byte[] bytes) throws IOException {
        TableFile file = new TableFile(new Refusals("book"));
        try {
            file.open("-", new ByteArrayInputStream(bytes), null, "");
            return file;
        } catch (BadInput e) {
            file.close();
            throw e;
        }
    }

    private static List<String> rows(byte[] bytes) throws IOException {
        try (TableFile file = open(bytes)) {
            List<String> rows = new ArrayList<>();
            for (Table sheet : file.tables(false)) {
                sheet.scan(line -> rows.add(String.join("|", line.cells())), share -> {});
            }
            return rows;
        }
    }

    private static List<String> rows(Xlsx book) throws IOException {
        return rows(book.bytes());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            General               | n | 0.30000000000000004     | 0.3
            General               | n | 1.5E3                   | 1500
            0.0%                  | n | 0.085                   | 0.085
            0.00E+00              | n | 12                      | 12
            [Red]0 "days"         | n | 3                       | 3
            h:mm:ss               | n | 0.5                     | 12:00:00
            h:mm:ss               | n | 2.25                    | 2 days, 06:00:00
            mm:ss.0               | n | 1.0625                  | 1 day, 01:30:00
            h:mm:ss               | n | -1E-12                  | 00:00:00
            h:mm:ss               | n | -0.125                  | -03:00:00
            [h]:mm                | n | 400.5                   | 9612:00:00
            [mm]:ss               | n | 0.0625                  | 01:30:00
            d "d" hh:mm           | n | 2.25                    | 54:00:00
            h:mm                  | n | 45356.25                | 2024-03-05 06:00:00
            [$-F400]h:mm:ss AM/PM | n | 0.75                    | 18:00:00
            [$-407]d. mmmm yyyy;@ | n | 45356                   | 2024-03-05
            d/m h:mm              | n | 45356                   | 2024-03-05 00:00:00
            mmm                   | n | 45356                   | 2024-03-05
            14                    | n | 45356                   | 2024-03-05
            22                    | n | 45356.75                | 2024-03-05 18:00:00
            31                    | n | 45356                   | 2024-03-05
            46                    | n | 1.5                     | 36:00:00
            81                    | n | 45356                   | 2024-03-05
            22                    | d | 2024-03-05T08:00:17.25Z | 2024-03-05 08:00:17.250
            General               | d | 2024-03-05              | 2024-03-05
            21                    | d | 08:00:16.99999999999680 | 08:00:17
            21                    | d | 1899-12-30T08:00:17     | 08:00:17
            46                    | d | 1900-01-01T01:30:00     | 25:30:00
            46                    | d | PT25H30M                | 25:30:00
            General               | b | 1                       | true
            General               | e | #DIV/0!                 | #DIV/0!
            14                    | str | 007                   | 007
            """)
    void aValueIsReadByItsTypeAndFormat(String format, String type, String value, String text) throws IOException {
        Xlsx book = new Xlsx("<row><c s='1' t='" + type + "'><v>" + value + "</v></c></row>").formats(format);
        assertThat(rows(book)).containsExactly(text);
    }

    @Test
    void textIsWhatTheCellShows() throws IOException {
        String rich = "<r><rPr><b/></rPr><t>Arrival_x000D_</t></r><r><t xml:space='preserve'>\ntime</t></r>"
                + "<rPh sb='0' eb='1'><t>sound</t></rPh>";
        Xlsx book = new Xlsx("<row><c t='s'><v>1</v></c><c t='inlineStr'><is>" + rich
                        + "</is></c><c t='s'><v>2</v></c></row>")
                .put(
                        "xl/sharedStrings.xml",
                        "<sst><si/><si>" + rich + "</si><si><t>a_x005F_x000D_ &amp; <![CDATA[<b>]]></t></si></sst>");
        assertThat(rows(book)).containsExactly("Arrival time|Arrival time|a_x000D_ & <b>");
    }

    @Test
    void rowsAndCellsNeedNotSayWhereTheyAre() throws IOException {
        Xlsx book = new Xlsx("<row/><row><c/><c><v>1</v></c><c r='E2'><v>2</v></c><c><v>3</v></c></row>"
                + "<row r='7'><c r='B7' s='99'><v>4</v></c></row><row><c><v>5</v></c></row>");
        assertThat(rows(book)).containsExactly("|1|||2|3", "|4", "5");
        try (TableFile file = open(book.bytes())) {
            assertThat(file.tables(false).get(0).head())
                    .extracting(TableLine::number)
                    .containsExactly(2, 7, 8);
        }
    }

    @Test
    void namespacesNamesAndEncodingsMakeNoDifference() throws IOException {
        List<Xlsx> books = List.of(
                Xlsx.of("a,1").change(SHEET, "<(/?)(?=\\w)", "<$1x:").change(SHEET, "xmlns=", "xmlns:x="),
                Xlsx.of("a,1")
                        .change(
                                LINKS,
                                "schemas.openxmlformats.org/officeDocument/2006",
                                "purl.oclc.org/ooxml/officeDocument"),
                Xlsx.of("a,1").change(LINKS, "worksheets/", "/XL/Worksheets/"),
                Xlsx.of("a,1").change(LINKS, "worksheets/", "../xl/./worksheets/"),
                Xlsx.of("a,1").rename(SHEET, "xl\\my data.xml").change(LINKS, "worksheets/sheet1", "my%20data"),
                Xlsx.of("a,1")
                        .rename(MAIN, "xl/b.xml")
                        .rename(LINKS, "xl/_rels/b.xml.rels")
                        .change("_rels/.rels", "workbook.xml", "b.xml"));
        for (Xlsx book : books) {
            assertThat(rows(book)).containsExactly("a|1");
        }
        assertThat(rows(Xlsx.of("a,1", ",2").merge("A1:A2").bytes(StandardCharsets.UTF_16)))
                .containsExactly("a|1", "a|2");
    }

    @Test
    void aTextOfTimesAloneIsOneColumn() throws IOException {
        String times = "came\n2025-03-03 7:00:12 AM\n2025-03-03 7:02:40 AM\n";
        assertThat(rows(times.getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(times.lines().toList());
    }

    @Test
    void readsZip64() throws IOException {
        Xlsx book = Xlsx.of("a,1");
        for (int part = 0; part < 0xffff; part++) {
            book.put("xl/media/" + part, "");
        }
        assertThat(rows(book)).containsExactly("a|1");
    }

    @Test
    void hiddenSheetsAreReadOnlyByNameAndChartsNever() throws IOException {
        Xlsx book = Xlsx.of("a,1")
                .change(
                        MAIN,
                        "<sheets>",
                        "<sheets><sheet name='Chart' r:id='c'/><sheet name='Old' state='veryHidden' r:id='s'/>")
                .change(LINKS, "</Rel", "<Relationship Id='c' Type='x/chartsheet' Target='chart.xml'/></Rel");
        try (TableFile file = open(book.bytes())) {
            assertThat(file.sheetNames()).containsExactly("Old", "Log");
            assertThat(file.tables(false)).extracting(Table::sheet).containsExactly("Log");
        }
    }

    @Test
    void aMergedCellCountsForEachRowThatItCovers() throws IOException {
        assertThat(rows(Xlsx.of("North,2024-03-05,9:00", ",,9:10", ",2024-03-06,9:20", ",,9:30")
                        .merge("B1:B2", "A1:A3")))
                .containsExactly("North|2024-03-05|9:00", "North|2024-03-05|9:10", "North|2024-03-06|9:20", "||9:30");
        assertThat(rows(Xlsx.of("time,Mon,Tue,Wed", "9:00,40,,", "9:30,closed,,7")
                        .merge("B2:XFD2", "B3:C3")))
                .containsExactly("time|Mon|Tue|Wed", "9:00|40|40|40", "9:30|closed|closed|7");
        assertThat(rows(Xlsx.of("x,1", ",2").merge("A1:A1048576", "C1:XFD1048576")))
                .containsExactly("x|1", "x|2");
    }

    @Test
    void cellsThatAreMergedForLooksCountOnce() throws IOException {
        assertThat(rows(Xlsx.of("2024-03-05", "", "Counter", "a,b,a", "9:00,9:05,1", ",,2", "9:10,9:15", "")
                        .merge("A1:C2", "A3:C3", "A5:A6", "B5:B6", "A7:A8", "B7:B8")))
                .containsExactly("2024-03-05", "Counter", "a|b|a", "9:00|9:05|1", "||2", "9:10|9:15");
        assertThat(rows(Xlsx.of("Branch,Arrival,,Departure", ",Date,Time,Date,Time,Till")
                        .merge("A1:A2", "B1:C1", "D1:F1")))
                .endsWith("Branch|Arrival Date|Arrival Time|Departure Date|Departure Time|Till");
    }

    @Test
    void aFormulaIsItsStoredValue() throws IOException {
        String cells =
                "<row><c><v>1</v></c><c><f t='shared' si='0'/><v>0</v></c><c><f t='array' ref='C1'>X</f><v>%s</v></c></row>";
        assertThat(rows(new Xlsx(cells.formatted("0")))).containsExactly("1|0|0");
        assertThat(rows(new Xlsx(cells.formatted("")))).containsExactly("1|0|#FORMULA");
        String asked = "<calcPr fullCalcOnLoad='1'/></workbook>";
        assertThat(rows(new Xlsx(cells.formatted("0")).change(MAIN, "</workbook>", asked)))
                .containsExactly("1|#FORMULA|#FORMULA");
        assertThat(rows(new Xlsx(cells.formatted("5")).change(MAIN, "</workbook>", asked)))
                .containsExactly("1|0|5");
        assertThat(rows(Xlsx.of("=", "1,2,=", ",,="))).containsExactly("#FORMULA", "1|2|#FORMULA");
    }

    @Test
    void progressIsTheShareOfTheSheetThatIsRead() throws IOException {
        List<Double> shares = new ArrayList<>();
        try (TableFile file = open(new Xlsx("<row><c><v>1</v></c></row>".repeat(10_000)).bytes())) {
            file.tables(false).get(0).scan(line -> true, shares::add);
        }
        assertThat(shares).isSorted().endsWith(1.0);
        assertThat(shares.get(5_000)).isBetween(0.45, 0.55);
    }

    @Test
    void refusesDamageAndDeclarations() {
        for (Xlsx book : List.of(
                Xlsx.of("a,1").change(SHEET, "^", "<!DOCTYPE worksheet [<!ENTITY e 'x'>]>"),
                Xlsx.of("a,1").change(SHEET, "</sheetData>.*", ""),
                Xlsx.of("a,1").rename(SHEET, "other.xml"),
                new Xlsx("<row><c t='s'><v>3</v></c></row>"),
                new Xlsx("<row><c r='XFE1'><v>3</v></c></row>"))) {
            assertThatThrownBy(() -> rows(book)).isInstanceOf(BadInput.class).hasMessageContaining("damaged");
        }
    }

    @Test
    void aMangledWorkbookIsReadOrRefused() throws IOException {
        Random random = new Random(18);
        List<String> pieces = List.of(
                "",
                "<",
                "'",
                "-1",
                "0",
                "99999999999",
                "1e999",
                "NaN",
                "&#0;",
                "&x;",
                "_xD800_",
                "ZZZZZZZZ1",
                "d",
                "s",
                "PT",
                "<row>",
                "</c>",
                "/",
                "%",
                "[");
        for (int trial = 0; trial < Integer.getInteger("trials", 400); trial++) {
            Xlsx book = Xlsx.of("a,b,=", "x,0.5,2", ",1.5,3")
                    .merge("A2:A3", "A1:B1")
                    .change(SHEET, "<c><v>", "<c r='B2' s='1' t='n'><v>");
            if (trial % 4 == 0) {
                // A changed byte must never become a changed value.
                byte[] bytes = book.bytes();
                bytes[Integer.BYTES + random.nextInt(bytes.length - Integer.BYTES)] ^= (byte) (1 << random.nextInt(8));
                List<String> rows = rowsOrNone(bytes);
                assertThat(rows.isEmpty() || rows.equals(rows(book)))
                        .as("trial %d: %s", trial, rows)
                        .isTrue();
            } else {
                book.formats("[h]:mm");
                String part = List.of(SHEET, SHEET, SHEET, MAIN, LINKS, "xl/styles.xml")
                        .get(random.nextInt(6));
                book.change(
                        part,
                        "^((?:\\W*+\\w++){" + random.nextInt(120) + "}\\W*+)\\w++",
                        "$1" + pieces.get(random.nextInt(pieces.size())));
                assertThat(rowsOrNone(book.bytes())).hasSizeLessThan(5);
            }
        }
    }

    private static List<String> rowsOrNone(byte[] bytes) throws IOException {
        try {
            return rows(bytes);
        } catch (BadInput refused) {
            return List.of();
        }
    }
}
