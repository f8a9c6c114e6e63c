package dev.balk.app.input.periods;

import static dev.balk.app.input.periods.Clock.DAY;

import dev.balk.app.input.Value;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.input.model.WrittenPeriod;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the periods of a model file their days and times. */
final class ModelPeriods {
    private record Day(String label, List<WrittenPeriod> periods) {
        Value opens() {
            return periods.get(0).from();
        }
    }

    private ModelPeriods() {}

    static List<Span> of(ModelFile file) {
        List<Day> days = days(file.periods());
        List<Span> spans = new ArrayList<>();
        for (int i = 0; i < days.size(); i++) {
            add(
                    spans,
                    days.get(i),
                    days.get((i + 1) % days.size()),
                    file.closes().orElse(null));
        }
        return spans;
    }

    private static List<Day> days(List<WrittenPeriod> periods) {
        List<Day> days = new ArrayList<>();
        Map<String, Value> seen = new HashMap<>();
        String label = "";
        for (WrittenPeriod period : periods) {
            Value day = period.day();
            if (day != null && !day.text().equals(label)) {
                if (label.isEmpty() && !days.isEmpty()) {
                    throw day.refuse("the periods before it have no day. Give the first of them one too.");
                }
                Value earlier = seen.put(day.text(), day);
                if (earlier != null) {
                    throw day.refuse("that day began " + earlier.origin().mention() + ", and another came between."
                            + " Keep the periods of a day together, and give each day its own name.");
                }
                label = day.text();
                days.add(new Day(label, new ArrayList<>()));
            } else if (days.isEmpty()) {
                days.add(new Day("", new ArrayList<>()));
            }
            days.get(days.size() - 1).periods().add(period);
        }
        return days;
    }

    private static void add(List<Span> spans, Day day, Day next, @Nullable Value dayCloses) {
        List<Integer> starts = starts(day);
        int reopens = DAY + Clock.of(next.opens()) % DAY;
        for (int i = 0; i < starts.size(); i++) {
            WrittenPeriod period = day.periods().get(i);
            boolean last = i == starts.size() - 1;
            int from = starts.get(i);
            int until = last ? reopens : starts.get(i + 1);
            Value following = last ? next.opens() : day.periods().get(i + 1).from();
            if (until <= from) {
                throw following.refuse("the day before is still going then, since " + mention(period.from())
                        + ". Start this day later, or move that period into it.");
            }
            Value closes = period.closes() == null && last ? dayCloses : period.closes();
            int to = closes == null ? until : closing(closes, period.from(), from, until, following);
            spans.add(new Span(day.label(), from, to, closes != null, period.changes()));
        }
    }

    private static List<Integer> starts(Day day) {
        List<Integer> starts = new ArrayList<>(List.of(Clock.of(day.opens()) % DAY));
        Map<Integer, Value> seen = new HashMap<>(Map.of(starts.get(0), day.opens()));
        for (int i = 1; i < day.periods().size(); i++) {
            Value from = day.periods().get(i).from();
            int time = Clock.of(from) % DAY;
            Value same = seen.put(time, from);
            if (same != null) {
                throw from.refuse("the time is a duplicate: " + mention(same)
                        + ". Remove one, or start another day with a key like day: Tue.");
            }
            int previous = starts.get(i - 1);
            int start = Clock.after(previous, time);
            if (start < 0 || start >= starts.get(0) + DAY) {
                String afternoon = Clock.afternoon(previous, time);
                throw from.refuse("it is out of order, since "
                        + mention(day.periods().get(i - 1).from()) + ". List the periods as they follow each other."
                        + (afternoon.isEmpty() && start < 0 && previous + 1 < DAY && time < starts.get(0)
                                ? " For a long night, add a period from 00:00."
                                : afternoon));
            }
            starts.add(start);
        }
        return starts;
    }

    private static int closing(Value closes, Value start, int from, int until, Value following) {
        int time = Clock.of(closes);
        int to = Clock.after(from, time % DAY);
        if (to < 0) {
            throw closes.refuse("it must come after the start of the period that it ends, and " + mention(start)
                    + ". Give a later time." + Clock.afternoon(from, time)
                    + " For one on the next morning, over 12 hours later, add a period from 00:00.");
        }
        if (to > until) {
            throw closes.refuse("the next period has begun by then, since " + mention(following)
                    + ". Give a time between " + Clock.start(from) + " and " + Clock.end(until) + ".");
        }
        return to;
    }

    private static String mention(Value value) {
        return value + " " + value.origin().mention();
    }
}
