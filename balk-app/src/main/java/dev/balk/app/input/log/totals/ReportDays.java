package dev.balk.app.input.log.totals;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.periods.Days;
import dev.balk.app.input.time.DateOrder;
import dev.balk.app.input.time.DateVotes;
import dev.balk.app.input.time.Dates;
import dev.balk.app.input.time.Stamp;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Numbers the days of a report: from 1970 if they are dates, and otherwise from 0. */
final class ReportDays {
    final boolean dated;

    private final Map<String, Stamp.Date> dates = new LinkedHashMap<>();
    private final Map<String, Integer> labels = new HashMap<>();
    private final DateOrder order;

    /** @param wholeDays whether each row is a day or more, so that 01/02 and 01/03 may be months */
    ReportDays(List<String> days, @Nullable DateOrder stated, boolean wholeDays, Refusals refusals, Findings findings) {
        DateVotes votes = new DateVotes();
        for (String day : days) {
            Stamp.Date date = Dates.alone(day);
            if (date != null && dates.put(day, date) == null) {
                votes.add(date, day, Double.NaN);
            }
        }
        dated = 2 * days.stream().filter(dates::containsKey).count() > days.size();
        List<DateOrder> orders =
                stated != null ? List.of(stated) : dated ? votes.orders(refusals) : List.of(DateOrder.DMY);
        order = orders.stream().min(Comparator.comparingDouble(this::span)).orElseThrow();
        String example = Refusals.quoted(votes.example());
        if (orders.size() > 1) {
            String remedy = orders.stream()
                    .map(each -> "--date-order " + each.name().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(" or "));
            if (wholeDays) {
                throw refusals.of(
                        "dates such as " + example + " could have the day or the month first, and that changes"
                                + " the length of a period. Give " + remedy + ".");
            }
            findings.doubts()
                    .add("Dates such as " + example + " are taken to have the " + order.words
                            + ", which decides their weekdays. " + remedy + " settles it.");
        } else if (dated && !votes.example().isEmpty()) {
            findings.notes().add("Dates such as " + example + " have the " + order.words + ".");
        }
    }

    // The days of a report lie close together.
    private double span(DateOrder assumed) {
        var days = dates.values().stream()
                .mapToDouble(date -> date.day(assumed))
                .filter(day -> !Double.isNaN(day))
                .summaryStatistics();
        return days.getMax() - days.getMin();
    }

    /** NaN for a label that is no date, where the others are. */
    double number(String day) {
        if (dated) {
            Stamp.Date date = dates.containsKey(day) ? dates.get(day) : Dates.alone(day);
            return date == null ? Double.NaN : date.day(order);
        }
        return labels.computeIfAbsent(Days.key(day), key -> labels.size());
    }
}
