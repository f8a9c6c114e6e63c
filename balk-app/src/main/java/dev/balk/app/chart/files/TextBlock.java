package dev.balk.app.chart.files;

import dev.balk.app.chart.Colour;
import dev.balk.app.chart.Type;
import java.util.List;

/** Lines of a title, a name, a caption or a legend. */
record TextBlock(Role role, List<String> lines) {
    private static final double LEADING = 1.2;

    /** What the text is, with its class in the SVG. */
    enum Role {
        TITLE("plot-title", 17, Colour.INK.hex()),
        NAME("plot-subtitle", 14, "#555555"),
        CAPTION("plot-caption", 12, "#555555"),
        KEY("legend-key", 12, Colour.INK.hex());

        private final String styleClass;
        private final double size;
        private final String colour;

        Role(String styleClass, double size, String colour) {
            this.styleClass = styleClass;
            this.size = size;
            this.colour = colour;
        }

        // Bold letters are wider.
        private double sizeAcross() {
            return this == TITLE ? 1.07 * size : size;
        }
    }

    static TextBlock of(Role role, String text, double room) {
        return new TextBlock(role, new Type(role.sizeAcross()).wrapped(Markup.legal(text), room));
    }

    double width() {
        return lines.stream()
                .mapToDouble(new Type(role.sizeAcross())::width)
                .max()
                .orElse(0);
    }

    double height() {
        return LEADING * role.size * lines.size();
    }

    String svg(double left, double top) {
        String style = "fill:" + role.colour + ";font-family:" + PlotSpec.FONT + ";font-size:" + role.size
                + "px;font-weight:" + (role == Role.TITLE ? "bold" : "normal");
        StringBuilder svg = new StringBuilder();
        for (int i = 0; i < lines.size(); i++) {
            svg.append("<text class=\"" + role.styleClass + "\" x=\"" + Markup.number(left) + "\" y=\""
                    + Markup.number(top + role.size * (LEADING * i + 0.95)) + "\" style=\"" + style + "\">"
                    + Markup.text(lines.get(i)) + "</text>\n");
        }
        return svg.toString();
    }
}
