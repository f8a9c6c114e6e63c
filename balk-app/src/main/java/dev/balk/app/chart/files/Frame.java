package dev.balk.app.chart.files;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.files.TextBlock.Role;
import dev.balk.app.input.BadInput;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shares out a picture among the heading, the panels and the caption, in the chart's own pixels. A small picture is
 * laid out afresh with fewer of them, and is never shrunk past where its text can be read.
 */
final class Frame {
    static final double MARGIN = 8;

    private static final double USUAL_WIDTH = 860;
    // The heights of a chart alone and of one among several, with their axes.
    private static final double ALONE = 410;
    private static final double LEAST_ALONE = 130;
    private static final double LEAST_WITH_LANES = 185;
    private static final double STACKED = 190;
    private static final double LEAST_STACKED = 90;
    // The room for the ticks of the panels' shared axis.
    private static final double FOOT = 30;
    private static final double USUAL_PNG_SCALE = 2.5;
    private static final double DOTS_PER_INCH = 300;

    private final List<Chart> panels;
    private final Framing framing;
    private final Size size;
    /** The length, in the size's unit, of one of the chart's pixels. */
    private final double scale;

    private final double width;
    private final TextBlock title;
    private final TextBlock name;
    private final TextBlock caption;
    private final List<Legend> legends;
    private final double panelHeight;

    private Frame(List<Chart> panels, Framing framing, Size size, double scale) {
        this.panels = panels;
        this.framing = framing;
        this.size = size;
        this.scale = scale;
        width = size.width() / scale;
        double room = width - 2 * MARGIN;
        String notes = panels.stream().flatMap(panel -> panel.notes().stream()).collect(Collectors.joining(" "));
        title = TextBlock.of(Role.TITLE, framing.bare() ? "" : panels.get(0).title(), room);
        name = TextBlock.of(Role.NAME, framing.bare() ? "" : panels.get(0).shortName(), room);
        caption = TextBlock.of(Role.CAPTION, framing.bare() ? "" : notes, room);
        double usual =
                alone() ? tall() * Math.min(ALONE, Math.max(220, 0.58 * width)) : Math.min(STACKED, 70 + width / 7);
        Double height = size.height();
        double each = height == null ? usual : (height / scale - text()) / panels.size();
        legends = panels.stream().map(panel -> Legend.of(panel, room)).toList();
        panelHeight = height == null ? usual : each - legendsHeight() / panels.size();
    }

    static Frame of(List<Chart> panels, Framing framing) {
        Size size = framing.size() == null ? new Size(USUAL_WIDTH, null, Size.Unit.PX) : framing.size();
        Double height = size.height();
        double scale = Math.max(size.leastScale(), size.width() / USUAL_WIDTH);
        Frame frame = new Frame(panels, framing, size, scale);
        // A picture that is low for its width keeps smaller text.
        while (scale > size.leastScale() && height != null && frame.panelHeight < 2 * frame.leastPanel()) {
            scale = Math.max(size.leastScale(), 0.95 * scale);
            frame = new Frame(panels, framing, size, scale);
        }
        if (frame.panelHeight < frame.leastPanel()) {
            double needed = frame.text() + frame.legendsHeight() + panels.size() * frame.leastPanel();
            throw new BadInput("--size leaves too little room for this chart beside text that can be read. Give a"
                    + " height of at least " + size.atLeast(needed * scale)
                    + (framing.bare() ? ", or a width alone." : ", a width alone, or --bare."));
        }
        if (height == null && scale * frame.height() > size.most()) {
            return of(panels, new Framing(new Size(size.width(), size.most(), size.unit()), framing.bare()));
        }
        return frame;
    }

    private boolean alone() {
        return panels.size() == 1;
    }

    private double leastPanel() {
        boolean lanes = panels.get(0).y().lanes().size() > 1;
        return alone() ? tall() * (lanes ? LEAST_WITH_LANES : LEAST_ALONE) : LEAST_STACKED;
    }

    /** How much taller than usual a chart alone would be. */
    private double tall() {
        return Math.max(1, panels.get(0).height());
    }

    private double legendsHeight() {
        return legends.stream().mapToDouble(Legend::height).sum();
    }

    /** The height of all but the panels and their legends. */
    private double text() {
        return top() + (alone() ? 0 : FOOT) + (caption.lines().isEmpty() ? 0 : caption.height() + MARGIN);
    }

    List<Chart> panels() {
        return panels;
    }

    double width() {
        return width;
    }

    double height() {
        return text() + legendsHeight() + panels.size() * panelHeight;
    }

    /** Where the first panel starts. */
    double top() {
        return framing.bare() ? 2 : MARGIN + title.height() + name.height() + 4;
    }

    /** The height of a panel with its axes, less any legend above it. */
    double panelHeight() {
        return panelHeight;
    }

    /** The room above a panel for its legend. */
    double legendHeight(int panel) {
        return legends.get(panel).height();
    }

    /** All the height that each panel is given. */
    List<Double> heights() {
        return IntStream.range(0, panels.size())
                .mapToObj(i -> legendHeight(i) + panelHeight + (i > 0 && i == panels.size() - 1 ? FOOT : 0))
                .toList();
    }

    /** The heading, the legends and the caption. */
    String svg() {
        StringBuilder svg = new StringBuilder(title.svg(MARGIN, MARGIN));
        svg.append(name.svg(MARGIN, MARGIN + title.height()));
        double top = top();
        for (int i = 0; i < panels.size(); i++) {
            if (legendHeight(i) > 0) {
                svg.append(Markup.moved(MARGIN, top, legends.get(i).shapes()));
            }
            top += heights().get(i);
        }
        return svg.append(caption.svg(MARGIN, top)).toString();
    }

    /** So many of the chart's pixels, as a length in an SVG. */
    String length(double pixels) {
        return Markup.number(scale * pixels) + (size.unit() == Size.Unit.PX ? "" : size.unit());
    }

    /** The points of a PDF for one of the chart's pixels. */
    double points() {
        return size.points(scale);
    }

    /** The pixels of a PNG for one of the chart's. */
    double dots() {
        if (framing.size() == null) {
            return USUAL_PNG_SCALE;
        }
        return size.unit() == Size.Unit.PX ? scale : points() * DOTS_PER_INCH / 72;
    }
}
