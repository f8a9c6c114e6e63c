package dev.balk.app.input.table;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.table.Archive.Link;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An xlsx workbook, strict or transitional, as in ECMA-376, part 1, section 18. Its sheets are streamed. */
final class Workbook {
    private final Archive archive;
    private final List<Sheet> sheets = new ArrayList<>();
    private final SheetCells values;
    private boolean from1904;
    private boolean awaitsCalculation;

    Workbook(Content file, Refusals refusals) {
        archive = new Archive(file, refusals);
        String main = part(archive.links(""), "officeDocument", "xl/workbook.xml");
        List<Link> links = archive.links(main);
        readMain(main, links);
        List<String> strings = new ArrayList<>();
        String shared = part(links, "sharedStrings", "xl/sharedstrings.xml");
        if (archive.has(shared)) {
            try (XmlPart xml = archive.hold(shared)) {
                while (xml.nextIn(XmlPart.ROOT, "si")) {
                    strings.add(xml.string());
                }
            }
        }
        List<CellFormat> formats = List.of();
        String styles = part(links, "styles", "xl/styles.xml");
        if (archive.has(styles)) {
            try (XmlPart xml = archive.hold(styles)) {
                formats = CellFormat.ofStyles(xml);
            }
        }
        values = new SheetCells(from1904, strings, formats);
    }

    /** The sheets of cells in their order, with or without the hidden ones. */
    List<Table> sheets(boolean hidden) {
        return sheets.stream()
                .filter(sheet -> hidden || !sheet.hidden)
                .map(Table.class::cast)
                .toList();
    }

    private static String part(List<Link> links, String kind, String usual) {
        return links.stream()
                .filter(link -> link.kind().equals(kind))
                .map(Link::part)
                .findFirst()
                .orElse(usual);
    }

    private void readMain(String main, List<Link> links) {
        Map<String, Link> byId = new HashMap<>();
        links.forEach(link -> byId.put(link.id(), link));
        try (XmlPart xml = archive.hold(main)) {
            if (!xml.name().equals("workbook")) {
                throw archive.damaged();
            }
            while (xml.nextIn(XmlPart.ROOT)) {
                String name = xml.name();
                from1904 |= name.equals("workbookPr") && xml.flag("date1904");
                awaitsCalculation |= name.equals("calcPr") && xml.flag("fullCalcOnLoad");
                while (name.equals("sheets") && xml.nextIn(XmlPart.ROOT + 1, "sheet")) {
                    Link link = byId.get(xml.attribute("id"));
                    boolean hidden = xml.attribute("state").matches("hidden|veryHidden");
                    // A hidden module of macros has no part.
                    if (link == null && !hidden) {
                        throw archive.damaged();
                    }
                    if (link != null && link.kind().equals("worksheet")) {
                        sheets.add(new Sheet(XmlPart.unescaped(xml.attribute("name")), hidden, link.part()));
                    }
                }
            }
        }
    }

    private final class Sheet implements Table {
        private final String name;
        private final boolean hidden;
        private final String part;
        private @Nullable List<MergedCells.Range> ranges;
        private boolean zerosStandIn;

        Sheet(String name, boolean hidden, String part) {
            this.name = name;
            this.hidden = hidden;
            this.part = part;
        }

        @Override
        public String sheet() {
            return name;
        }

        @Override
        public int serialShift() {
            return values.serialShift();
        }

        @Override
        public void scan(Predicate<TableLine> reader, DoubleConsumer progress) {
            if (ranges == null) {
                zerosStandIn = awaitsCalculation && storesOnlyZeros();
                ranges = mergedRanges();
            }
            MergedCells merged = new MergedCells(ranges);
            try (XmlPart xml = archive.stream(part)) {
                SheetRows rows = new SheetRows(xml, values, zerosStandIn);
                boolean stored = false;
                while (rows.next()) {
                    merged.fill(rows.number(), rows.cells());
                    TableLine line = new TableLine(rows.number(), rows.cells());
                    stored = stored
                            || line.cells().stream().filter(Cells::temporal).count() > 1;
                    // Formulas are often filled down past the data.
                    if (!line.blank() && !(stored && onlyFormulas(line)) && !reader.test(line)) {
                        return;
                    }
                    progress.accept(xml.progress());
                }
            }
        }

        private List<MergedCells.Range> mergedRanges() {
            if (!archive.mayHaveMerges(part)) {
                return List.of();
            }
            try (XmlPart xml = archive.stream(part)) {
                return MergedCells.ranges(xml);
            }
        }

        // Some programs store 0 for every formula, and ask the spreadsheet to calculate on opening.
        private boolean storesOnlyZeros() {
            try (XmlPart xml = archive.stream(part)) {
                SheetRows rows = new SheetRows(xml, values, false);
                int count = 0;
                while (count < HEAD && rows.next()) {
                    count++;
                }
                return rows.onlyZeros();
            }
        }

        private static boolean onlyFormulas(TableLine line) {
            for (String cell : line.raw()) {
                if (!cell.isEmpty() && !cell.equals(Cells.UNCALCULATED)) {
                    return false;
                }
            }
            return true;
        }
    }
}
