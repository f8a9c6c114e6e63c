package dev.balk.app.input.table;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.table.ZipDirectory.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;

/** The parts of a workbook's zip file and their relationships, as in ECMA-376, part 2. */
final class Archive {
    private static final long MOST_BYTES = 1_000_000_000;
    private static final long MOST_BYTES_HELD = 100_000_000;
    private static final byte[] MERGE = "mergeCell".getBytes(StandardCharsets.US_ASCII);

    /**
     * One part's link to another.
     *
     * @param kind the last word of its type, which strict and transitional files share
     */
    record Link(String id, String kind, String part) {}

    private final Refusals refusals;
    private final Content zip;
    private final Map<String, Entry> parts = new HashMap<>();
    // For each part that has been checked, whether it may have merged cells.
    private final Map<String, Boolean> checked = new HashMap<>();
    private long held;

    /** Lists the parts. Their declared sizes refuse an honest file at once. */
    Archive(Content zip, Refusals refusals) {
        this.zip = zip;
        this.refusals = refusals;
        try {
            ZipDirectory.entries(zip).forEach(entry -> parts.put(resolved("", entry.name()), entry));
        } catch (IOException e) {
            throw damaged();
        }
        if (parts.values().stream().mapToDouble(Entry::size).sum() > MOST_BYTES) {
            throw tooLarge();
        }
    }

    boolean has(String part) {
        return parts.containsKey(part);
    }

    /** The links of a part, or of the whole file for an empty name. */
    List<Link> links(String part) {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String name = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Link> links = new ArrayList<>();
        if (has(name)) {
            try (XmlPart xml = hold(name)) {
                while (xml.nextIn(XmlPart.ROOT)) {
                    String type = xml.attribute("Type");
                    String target = resolved(folder, xml.attribute("Target"));
                    links.add(new Link(
                            xml.attribute("Id"),
                            type.substring(type.lastIndexOf('/') + 1),
                            has(target) ? target : unescaped(target)));
                }
            }
        }
        return links;
    }

    /** Opens a part whose content is kept in memory. */
    XmlPart hold(String part) {
        held += entry(part).size();
        if (held > MOST_BYTES_HELD) {
            throw tooLarge();
        }
        return stream(part);
    }

    XmlPart stream(String part) {
        checked.computeIfAbsent(part, this::check);
        try {
            return new XmlPart(ZipDirectory.open(zip, entry(part)), entry(part).size(), this::damaged);
        } catch (IOException e) {
            throw damaged();
        }
    }

    /** False if a sheet surely has no merged cells, which spares parsing it to its end before its first row. */
    boolean mayHaveMerges(String part) {
        return checked.computeIfAbsent(part, this::check);
    }

    // A declared size can lie, and a changed byte can be a changed digit, so a part is unpacked once before it is read.
    private boolean check(String part) {
        Entry entry = entry(part);
        CRC32 sum = new CRC32();
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        int matched = 0;
        try (InputStream in = ZipDirectory.open(zip, entry)) {
            for (int read = in.read(buffer); read >= 0 && size <= entry.size(); read = in.read(buffer)) {
                size += read;
                sum.update(buffer, 0, read);
                matched = match(buffer, read, matched);
            }
        } catch (IOException e) {
            throw damaged();
        }
        if (size != entry.size() || sum.getValue() != entry.crc()) {
            throw damaged();
        }
        return matched == MERGE.length;
    }

    // Passing over zeros finds the word in UTF-16 too.
    private static int match(byte[] bytes, int count, int before) {
        int matched = before;
        for (int i = 0; i < count && matched < MERGE.length; i++) {
            if (bytes[i] == MERGE[matched]) {
                matched++;
            } else if (bytes[i] != 0) {
                matched = 0;
            }
        }
        return matched;
    }

    private Entry entry(String part) {
        Entry entry = parts.get(part);
        if (entry == null) {
            throw damaged();
        }
        return entry;
    }

    /** A name from the root, in one spelling. */
    private static String resolved(String folder, String target) {
        String path = target.replace('\\', '/').toLowerCase(Locale.ROOT);
        Deque<String> steps = new ArrayDeque<>();
        for (String step : (path.startsWith("/") ? path : folder + path).split("/", -1)) {
            if (step.equals("..")) {
                steps.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return String.join("/", steps);
    }

    private static String unescaped(String name) {
        try {
            return URLDecoder.decode(name.replace("+", "%2b"), StandardCharsets.UTF_8)
                    .toLowerCase(Locale.ROOT);
        } catch (IllegalArgumentException strayPercentSign) {
            return name;
        }
    }

    BadInput damaged() {
        return refusals.of("it is a damaged workbook, or an archive that is not xlsx. Save it again as xlsx or CSV.");
    }

    private BadInput tooLarge() {
        return refusals.of("a workbook is limited to 1,000 MB when unpacked, and its shared text to 100 MB."
                + " Save it as CSV, which has no such limit.");
    }
}
