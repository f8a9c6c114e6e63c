package dev.balk.app.input.periods;

import dev.balk.app.input.Value;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.model.WrittenPeriod;
import java.util.ArrayList;
import java.util.List;

/** Gives the periods of a model file their times. */
final class ModelPeriods {
    private ModelPeriods() {}

    static List<Span> of(ModelFile file) {
        List<WrittenPeriod> periods = file.periods();
        List<Span> spans = new ArrayList<>();
        for (int i = 0; i < periods.size(); i++) {
            WrittenPeriod period = periods.get(i);
            boolean closes = i == periods.size() - 1 && file.closes().isPresent();
            Value end = closes ? file.closes().orElseThrow() : periods.get((i + 1) % periods.size()).from();
            int from = Clock.of(period.from());
            int to = Clock.of(end);
            spans.add(new Span("", from, to > from ? to : to + Clock.DAY, closes, period.changes()));
        }
        return spans;
    }
}
