package dev.balk.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An invented forecast for a call centre that never closes: 336 half hours, of which Monday morning needs about 500 agents. */
final class Week {
    private static final List<String> DAYS = List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");
    private static final double[] PEAK_CALLS = {3650, 3400, 3300, 3200, 3100, 2000, 1450};

    private Week() {}

    /** The command that staffs it, with any further options. */
    static Command plan(String... options) {
        List<String> line = new ArrayList<>(List.of(
                "plan",
                "--periods",
                table().toString(),
                "--vary",
                "service.1.servers=1:600:1",
                "--answered-within",
                "20s",
                "--require",
                "serviceLevel>=80%",
                "--format",
                "json"));
        line.addAll(List.of(options));
        return new Command(line.toArray(String[]::new));
    }

    private static Path table() {
        List<String> rows = new ArrayList<>(List.of("day,start,calls,aht (s)"));
        for (int day = 0; day < DAYS.size(); day++) {
            for (int half = 0; half < 48; half++) {
                double hour = half / 2.0 + 0.25;
                double share = 0.08 + 0.89 * bump(hour, 10.5, 2.6) + 0.68 * bump(hour, 15.5, 2.8);
                rows.add(String.format(
                        Locale.ROOT,
                        "%s,%02d:%02d,%.0f,%.0f",
                        DAYS.get(day),
                        half / 2,
                        half % 2 * 30,
                        PEAK_CALLS[day] * share,
                        240 + 8 * Math.sin(hour)));
            }
        }
        try {
            return Files.write(Path.of("balk-bench/target/week.csv"), rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double bump(double hour, double centre, double width) {
        return Math.exp(-Math.pow((hour - centre) / width, 2));
    }
}
