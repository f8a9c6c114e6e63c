package dev.balk.app.output.estimation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.balk.Estimate;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.log.ReadLog.Account;
import dev.balk.app.input.model.Model;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.output.ModelWriter;
import dev.balk.app.output.ModelWriter.PeriodEntry;
import dev.balk.app.output.format.Words;
import dev.balk.estimation.days.DayFit;
import dev.balk.estimation.days.FittedPeriod;
import dev.balk.model.Game;
import dev.balk.model.Level;
import dev.balk.model.Rationals;
import dev.balk.model.Service;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The model file of a day, of totals or of arrivals. What {@code --set} gives holds in every period. */
final class DayModel {
    private static final MathContext DIGITS = new MathContext(6);
    private static final String SERVICE_TIME = "(?i)(?:service[-_]?time|(?:mean|handl(?:e|ing))[-_]?time|time|aht)";

    private final DayFit day;
    private final FittedPeriod whole;
    private final Account log;
    private final FitWords words;
    private final Model model;
    private final boolean changed;
    final boolean setsDemand;
    final boolean setsService;
    final boolean setsServers;

    DayModel(DayFit day, Account log, FitOutput.Wishes wishes) {
        this.day = day;
        this.log = log;
        whole = day.whole();
        words = new FitWords(log.unit());
        List<String> assignments = new ArrayList<>(
                wishes.assignments().stream().map(DayModel::spelledOut).toList());
        changed = !assignments.isEmpty();
        if (changed
                && wishes.servers() != null
                && assignments.stream().noneMatch(each -> each.matches("(?is).*servers.*"))) {
            // A whole new service would otherwise fall back to one server.
            assignments.add("service.1.servers=" + wishes.servers());
        }
        // What comes out the same from two different models is what the user has set.
        model = with(assignments, 1);
        Game other = changed ? with(assignments, 2).game() : model.game();
        setsDemand = changed && other.arrivalRate().equals(model.game().arrivalRate());
        setsService = changed && first(other).rate().equals(first(model.game()).rate());
        setsServers = changed && first(other).servers() == first(model.game()).servers();
    }

    /** The keys of the one level may go without its number, or without {@code service} too. */
    private static String spelledOut(String assignment) {
        String[] parts = assignment.split("=", 2);
        String key = parts[0].strip();
        if (key.matches("(?is)(?:periods|closes)(?:\\..*)?")) {
            throw new BadInput("--set " + Echo.prose(key) + " would change the fitted periods. Give it to 'balk plan',"
                    + " or edit the written model.");
        }
        String last = key.replaceFirst("(?i)^service\\.(?:1\\.)?", "");
        if (parts.length == 2 && key.equalsIgnoreCase("service") && parts[1].matches("\\s*[\\d.,]+\\s*[a-z]+\\s*")) {
            last = "serviceTime";
        }
        if (parts.length == 2 && last.matches(SERVICE_TIME)) {
            return "service.1.serviceTime=" + parts[1];
        }
        return parts.length == 2 && last.matches("(?i)(?:service[-_]?)?rate|servers")
                ? "service.1." + last.replaceFirst("(?i)service[-_]?", "") + "=" + parts[1]
                : assignment;
    }

    private Model with(List<String> assignments, int times) {
        double service = whole.serviceTime().map(Estimate::mean).orElse(1.0);
        int servers = whole.servers().orElse(1);
        Level level = Level.of(rounded(times / service))
                .withServers(times == 1 || servers == 1 ? times * servers : servers - 1);
        Game game = day.gameWith(rounded(times * whole.arrivalRate().mean()), Service.ofLevels(List.of(level)));
        String unit = log.unit() == null ? null : log.unit().symbol();
        String yaml = ModelWriter.of(game, "Fitted to " + log.name(), unit)
                .withPatience()
                .yaml();
        Model read = ModelFile.parse("the fitted model", yaml.getBytes(UTF_8))
                .with(assignments)
                .model();
        if (unit != null && !read.timeUnit().equals(Optional.of(unit))) {
            throw new BadInput("--set timeUnit would give the fitted numbers another meaning. Leave it out.");
        }
        return read;
    }

    private static Level first(Game game) {
        return game.service().levels().orElseThrow().get(0);
    }

    /** Whether the log or the user has given a service. */
    boolean exists() {
        return setsService || whole.serviceTime().isPresent();
    }

    /** Whether {@code --set} has changed it. */
    boolean isChanged() {
        return changed;
    }

    /** Whether customers in it give up. */
    boolean givesUp() {
        return model.game().abandonAfter().isPresent();
    }

    double serviceTime(FittedPeriod period) {
        return setsService
                ? 1 / first(model.game()).rate().doubleValue()
                : period.serviceTime().orElseThrow().mean();
    }

    private double arrivalRate(FittedPeriod period) {
        return setsDemand
                ? model.game().arrivalRate().doubleValue()
                : period.arrivalRate().mean();
    }

    /** Where nobody has told them, they are the fewest that keep up. */
    int servers(FittedPeriod period) {
        return setsServers
                ? first(model.game()).servers()
                : period.servers()
                        .orElseGet(() -> 1 + (int) Math.min(1e9 - 1, arrivalRate(period) * serviceTime(period)));
    }

    @Nullable
    ModelWriter writer() {
        if (!exists()) {
            return null;
        }
        List<Level> levels = new ArrayList<>(model.game().service().levels().orElseThrow());
        Game game = model.game();
        if (!setsServers && whole.servers().isEmpty()) {
            levels.set(0, levels.get(0).withServers(servers(whole)));
            game = game.withService(Service.ofLevels(levels));
        }
        ModelWriter writer =
                ModelWriter.of(game, model.name().orElse(null), model.timeUnit().orElse(null));
        writer = commented(game.price().signum() == 0 ? writer.withPatience() : writer);
        if (day.isSteady()) {
            return writer;
        }
        List<FittedPeriod> periods = day.periods();
        FittedPeriod last = periods.get(periods.size() - 1);
        List<PeriodEntry> entries = new ArrayList<>();
        for (FittedPeriod period : periods) {
            Map<String, BigFraction> set = new LinkedHashMap<>();
            if (!setsServers) {
                set.put("service.1.servers", BigFraction.of(servers(period)));
            }
            if (!setsService && period.hasOwnServiceTime()) {
                set.put("service.1.serviceTime", rounded(serviceTime(period)));
            }
            String closes = period.closes() && entries.size() + 1 < periods.size() ? end(period.to()) : null;
            entries.add(new PeriodEntry(null, start(period.from()), rounded(arrivalRate(period)), set, closes));
            if (!setsDemand) {
                writer = writer.withComment("periods." + entries.size() + ".arrivalRate", rate(period));
            }
        }
        return writer.withPeriods(entries, last.closes() ? end(last.to()) : null);
    }

    private ModelWriter commented(ModelWriter plain) {
        ModelWriter writer = plain.withComment(
                "",
                "Fitted by 'balk fit' to " + Words.count(day.customers(), "customer", "customers")
                        + (changed ? ", then changed with --set." : ".") + " Ranges are 95% intervals.");
        if (first(model.game()).servers() > 0) {
            writer = writer.withComment("service.1.rate", "a service takes " + words.time(serviceTime(whole)));
        }
        if (!setsServers && whole.servers().isEmpty()) {
            writer = writer.withComment("service.1.servers", "not in the log: the fewest that keep up");
        }
        return setsDemand ? writer : writer.withComment("arrivalRate", rate(whole));
    }

    private String rate(FittedPeriod period) {
        return words.rate(period.arrivalRate().mean()) + " (" + words.interval(period.arrivalRate()) + ")";
    }

    static String start(Duration time) {
        return String.format(Locale.ROOT, "%02d:%02d", time.toHoursPart(), time.toMinutesPart());
    }

    static String end(Duration time) {
        return start(time).replace("00:00", "24:00");
    }

    private static BigFraction rounded(double value) {
        return Rationals.of(BigDecimal.valueOf(value).round(DIGITS));
    }
}
