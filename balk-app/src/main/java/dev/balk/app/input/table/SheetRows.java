package dev.balk.app.input.table;

import java.util.ArrayList;
import java.util.List;

/** One pass over the rows of a sheet. Of a formula, only the stored value is read. */
final class SheetRows {
    static final int MOST_COLUMNS = 16_384;

    private static final int DATA = XmlPart.ROOT + 1;
    private static final int ROW = DATA + 1;
    private static final int CELL = ROW + 1;

    private final XmlPart xml;
    private final SheetCells values;
    private final boolean zerosStandIn;
    private final boolean hasData;
    private int number;
    private List<String> cells = new ArrayList<>();
    private boolean formulaOfZero;
    private boolean formulaWithValue;

    /** @param zerosStandIn whether a formula's stored 0 only stands in for a value */
    SheetRows(XmlPart xml, SheetCells values, boolean zerosStandIn) {
        this.xml = xml;
        this.values = values;
        this.zerosStandIn = zerosStandIn;
        hasData = xml.nextIn(XmlPart.ROOT, "sheetData");
    }

    boolean next() {
        if (!hasData || !xml.nextIn(DATA, "row")) {
            return false;
        }
        // Rows and cells need not say where they are.
        number = Math.max(number + 1, Math.min(Integer.MAX_VALUE / 2, xml.whole(xml.attribute("r"), 0)));
        cells = new ArrayList<>();
        int column = -1;
        while (xml.nextIn(ROW, "c")) {
            int stated = column(xml.attribute("r"));
            column = stated < 0 ? column + 1 : stated;
            if (column >= MOST_COLUMNS) {
                throw xml.damaged();
            }
            String text = cell();
            if (!text.isEmpty()) {
                put(cells, column, text);
            }
        }
        return true;
    }

    int number() {
        return number;
    }

    /** The row's own list, which ends with its last filled cell. */
    List<String> cells() {
        return cells;
    }

    /** Whether there have been formulas, and all of them store 0. */
    boolean onlyZeros() {
        return formulaOfZero && !formulaWithValue;
    }

    private String cell() {
        String type = xml.attribute("t");
        int style = xml.whole(xml.attribute("s"), 0);
        boolean formula = false;
        String value = null;
        while (xml.nextIn(CELL)) {
            switch (xml.name()) {
                case "v" -> value = xml.text();
                case "is" -> {
                    return xml.string();
                }
                case "f" -> formula = true;
                default -> {}
            }
        }
        if (value == null || value.isBlank()) {
            // An empty text is a value.
            return formula && (value == null || !type.equals("str")) ? Cells.UNCALCULATED : "";
        }
        if (formula) {
            boolean zero = value.equals("0");
            formulaOfZero |= zero;
            formulaWithValue |= !zero;
            if (zero && zerosStandIn) {
                return Cells.UNCALCULATED;
            }
        }
        return values.text(value, type, style, xml);
    }

    /** The column of a reference such as AB12, from 0; -1 if it has no letters. */
    static int column(String reference) {
        int column = 0;
        for (int i = 0; i < reference.length() && column <= MOST_COLUMNS; i++) {
            int letter = (reference.charAt(i) | ' ') - 'a';
            column = letter >= 0 && letter < 26 ? 26 * column + letter + 1 : column;
        }
        return column - 1;
    }

    static void put(List<String> cells, int column, String text) {
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, text);
    }
}
