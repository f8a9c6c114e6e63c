package dev.balk.app.output.decision;

import dev.balk.app.input.model.ModelGrid;
import java.util.List;
import java.util.stream.IntStream;

/** What a grid changes, which its first point cannot tell. */
public final class VariedKeys {
    // The last name in each path, such as "servers".
    private final List<String> keys;

    public VariedKeys(ModelGrid grid) {
        keys = IntStream.range(0, grid.sweep().axes().size())
                .mapToObj(
                        i -> grid.field(i).path().replaceAll("(\\.\\d+)+$", "").replaceAll(".*\\.", ""))
                .toList();
    }

    boolean any(String... names) {
        return List.of(names).stream().anyMatch(keys::contains);
    }

    boolean servers() {
        return any("servers");
    }

    /** Whether any of the operator's costs is. */
    public boolean costs() {
        return any("cost", "capacityCost", "switchCost", "holdingCost");
    }

    /** Whether the grid can change how soon one who is first in line leaves. */
    boolean pace() {
        return any("service", "rate", "serviceTime", "abandonAfter", "stock", "batch");
    }
}
