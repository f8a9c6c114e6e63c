package dev.balk.app.input.log.totals;

import dev.balk.app.input.log.shapes.Remark;
import java.util.ArrayList;
import java.util.List;

/** What the reader has to say of a report, as it goes. */
record Findings(List<String> notes, List<String> doubts, List<Remark> skipped, List<Remark> amended) {
    Findings() {
        this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }
}
