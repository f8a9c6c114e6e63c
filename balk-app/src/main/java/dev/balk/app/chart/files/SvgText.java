package dev.balk.app.chart.files;

import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A line of text in one of our own SVGs. JSVG would paint it letter by letter in one font, which neither joins Arabic
 * nor leaves text in a PDF.
 *
 * @param place takes the point on the baseline at which it is anchored, with its direction, into the picture
 * @param anchor the share of its width that lies before that point
 */
record SvgText(String text, AffineTransform place, double size, boolean bold, Color colour, double anchor) {
    private static final Pattern ELEMENT = Pattern.compile("(?s)<text[ >].*?</text>");
    private static final Pattern RULE = Pattern.compile("\\.([\\w-]+) \\{([^}]*)}");
    private static final Pattern DECLARATION = Pattern.compile("([\\w-]+) *: *([^;]*)");
    private static final Pattern TRANSFORM = Pattern.compile("(translate|rotate|scale)\\(([^)]*)\\)");
    private static final Pattern NUMBER = Pattern.compile("-?\\d*\\.?\\d+(?:[eE]-?\\d+)?");
    private static final List<String> INHERITED = List.of("fill", "font-size", "font-weight", "text-anchor");

    private record Context(AffineTransform place, Map<String, String> style) {}

    static String removedFrom(String svg) {
        return ELEMENT.matcher(svg).replaceAll("");
    }

    static List<SvgText> in(String svg) {
        try {
            return read(XMLInputFactory.newDefaultFactory().createXMLStreamReader(new StringReader(svg)));
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<SvgText> read(XMLStreamReader xml) throws XMLStreamException {
        Map<String, String> rules = new HashMap<>();
        List<SvgText> texts = new ArrayList<>();
        Deque<Context> open = new ArrayDeque<>(List.of(new Context(new AffineTransform(), Map.of())));
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                open.pop();
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                Context context = entered(xml, open.element(), rules);
                switch (xml.getLocalName()) {
                    case "style" ->
                        RULE.matcher(xml.getElementText())
                                .results()
                                .forEach(rule -> rules.put(rule.group(1), rule.group(2)));
                    case "text" -> texts.add(text(xml, context));
                    default -> open.push(context);
                }
            }
        }
        texts.removeIf(each -> each.text.isEmpty());
        return texts;
    }

    private static Context entered(XMLStreamReader xml, Context parent, Map<String, String> rules) {
        AffineTransform place = new AffineTransform(parent.place());
        for (MatchResult step :
                TRANSFORM.matcher(attribute(xml, "transform")).results().toList()) {
            String values = step.group(2);
            double first = number(values, 0, 0);
            switch (step.group(1)) {
                case "translate" -> place.translate(first, number(values, 1, 0));
                case "rotate" -> place.rotate(Math.toRadians(first), number(values, 1, 0), number(values, 2, 0));
                default -> place.scale(first, number(values, 1, first));
            }
        }
        place.translate(number(attribute(xml, "x"), 0, 0), number(attribute(xml, "y"), 0, 0));
        Map<String, String> style = new HashMap<>(parent.style());
        INHERITED.stream()
                .filter(key -> !attribute(xml, key).isEmpty())
                .forEach(key -> style.put(key, attribute(xml, key)));
        DECLARATION
                .matcher(rules.getOrDefault(attribute(xml, "class"), "") + ";" + attribute(xml, "style"))
                .results()
                .forEach(each -> style.put(each.group(1), each.group(2).strip()));
        return new Context(place, style);
    }

    private static SvgText text(XMLStreamReader xml, Context context) throws XMLStreamException {
        Map<String, String> style = context.style();
        double size = number(style.getOrDefault("font-size", ""), 0, 16);
        String down = attribute(xml, "dy");
        context.place().translate(0, number(down, 0, 0) * (down.endsWith("em") ? size : 1));
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> depth++;
                case XMLStreamConstants.END_ELEMENT -> depth--;
                default -> text.append(xml.getText());
            }
        }
        return new SvgText(
                text.toString().strip().replaceAll("\\s+", " "),
                context.place(),
                size,
                style.getOrDefault("font-weight", "").equals("bold"),
                colour(style.getOrDefault("fill", "#000000")),
                List.of("start", "middle", "end").indexOf(style.getOrDefault("text-anchor", "start")) / 2.0);
    }

    private static Color colour(String css) {
        return css.startsWith("#")
                ? Color.decode(css)
                : new Color((int) number(css, 0, 0), (int) number(css, 1, 0), (int) number(css, 2, 0));
    }

    private static String attribute(XMLStreamReader xml, String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    private static double number(String text, int index, double otherwise) {
        return NUMBER.matcher(text)
                .results()
                .skip(index)
                .mapToDouble(each -> Double.parseDouble(each.group()))
                .findFirst()
                .orElse(otherwise);
    }
}
