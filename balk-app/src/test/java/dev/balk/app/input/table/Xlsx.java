package dev.balk.app.input.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A workbook of one sheet, made from its XML, for what a library would not write. */
public final class Xlsx {
    private static final String SHEET = "xl/worksheets/sheet1.xml";
    private static final String SPACE = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String KINDS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private final Map<String, String> parts = new LinkedHashMap<>();

    Xlsx(String rows) {
        put("_rels/.rels", links("officeDocument", "xl/workbook.xml"));
        put("xl/_rels/workbook.xml.rels", links("worksheet", "worksheets/sheet1.xml"));
        put(
                "xl/workbook.xml",
                "<workbook" + SPACE + " xmlns:r='" + KINDS
                        + "'><sheets><sheet name='Log' sheetId='1' r:id='s'/></sheets></workbook>");
        put(SHEET, "<worksheet" + SPACE + "><sheetData>" + rows + "</sheetData></worksheet>");
    }

    /** Rows of cells between commas. A number that ends in ' has the format, and = is a formula without a value. */
    public static Xlsx of(String... rows) {
        return new Xlsx(Stream.of(rows)
                .map(row -> Stream.of(row.split(",", -1))
                        .map(Xlsx::cell)
                        .collect(Collectors.joining("", "<row>", "</row>")))
                .collect(Collectors.joining()));
    }

    private static String cell(String text) {
        if (text.matches("[\\d.]++'?")) {
            return (text.endsWith("'") ? "<c s='1'><v>" : "<c><v>") + text.replace("'", "") + "</v></c>";
        }
        return text.equals("=") ? "<c><f>A1</f><v/></c>" : "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String links(String kind, String target) {
        return "<Relationships><Relationship Id='s' Type='" + KINDS + "/" + kind + "' Target='" + target
                + "'/></Relationships>";
    }

    /** Gives style 1 this code, or this built-in number. */
    public Xlsx formats(String code) {
        return put(
                "xl/styles.xml",
                "<styleSheet" + SPACE + "><numFmts><numFmt numFmtId='164' formatCode='" + code
                        + "'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='"
                        + (code.matches("\\d\\d") ? code : "164")
                        + "'/></cellXfs><dxfs><dxf><numFmt numFmtId='164' formatCode='0'/></dxf></dxfs></styleSheet>");
    }

    public Xlsx merge(String... ranges) {
        return change(
                SHEET,
                "</sheetData>",
                Stream.of(ranges)
                        .map(range -> "<mergeCell ref='" + range + "'/>")
                        .collect(Collectors.joining("", "$0<mergeCells>", "</mergeCells>")));
    }

    public Xlsx from1904() {
        return change("xl/workbook.xml", "<sheets>", "<workbookPr date1904='true'/>$0");
    }

    Xlsx put(String part, String xml) {
        parts.put(part, xml);
        return this;
    }

    Xlsx change(String part, String pattern, String replacement) {
        return put(part, Objects.requireNonNull(parts.get(part)).replaceAll(pattern, replacement));
    }

    Xlsx rename(String part, String name) {
        return put(name, Objects.requireNonNull(parts.remove(part)));
    }

    public byte[] bytes() throws IOException {
        return bytes(StandardCharsets.UTF_8);
    }

    byte[] bytes(Charset encoding) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(encoding));
            }
        }
        return bytes.toByteArray();
    }
}
