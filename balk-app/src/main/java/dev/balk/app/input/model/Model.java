package dev.balk.app.input.model;

import dev.balk.InputException;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Dimension;
import dev.balk.app.input.Quantity;
import dev.balk.app.input.Unit;
import dev.balk.app.input.Value;
import dev.balk.model.Game;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A valid model: the game, and what its file says beside it. */
public final class Model {
    private final Game game;
    private final Section draft;
    private final ModelUnits units;
    private final @Nullable Unit unit;
    private final boolean leavesOutPeriods;
    private final boolean standsForMany;

    Model(Game game, Section draft, ModelUnits units) {
        this(game, draft, units, false, false);
    }

    private Model(Game game, Section draft, ModelUnits units, boolean leavesOutPeriods, boolean standsForMany) {
        this.standsForMany = standsForMany;
        this.leavesOutPeriods = leavesOutPeriods;
        this.game = game;
        this.draft = draft;
        this.units = units;
        unit = units.unit();
    }

    /** The game, with every rate and time in {@link #timeUnit}. */
    public Game game() {
        return game;
    }

    /** This model as the steady part of a file that also has periods. */
    Model leavingOutPeriods() {
        return new Model(game, draft, units, true, standsForMany);
    }

    /** This model as the example of a grid, or of several periods. */
    Model standingForMany() {
        return new Model(game, draft, units, leavesOutPeriods, true);
    }

    /** Whether it is such an example, whose own values need not be those of a result. */
    public boolean standsForMany() {
        return standsForMany;
    }

    public WrittenRates writtenRates() {
        return WrittenRates.of(draft, units);
    }

    /** What to tell the user if the file has periods, of which this model knows nothing. */
    public Optional<String> periodsNote() {
        return leavesOutPeriods ? Optional.of(ModelFile.PERIODS_LEFT_OUT) : Optional.empty();
    }

    /** This model with another game in the same units. */
    public Model withGame(Game other) {
        return new Model(other, draft, units, leavesOutPeriods, standsForMany);
    }

    /** The model as it is if a belief, counted from 0, is true and all customers know that. */
    public Model underBelief(int belief) {
        return new Model(
                game.beliefs().get(belief).version(),
                Beliefs.version(draft, belief).inLevels(),
                units);
    }

    /** The {@code set} of each belief: its keys in order, with their values as they were typed, on one line. */
    public List<Map<String, String>> beliefSets() {
        return draft.list(Key.BELIEFS).stream()
                .map(belief -> {
                    Map<String, String> set = new LinkedHashMap<>();
                    belief.settings()
                            .forEach(each -> set.put(
                                    Scalars.line(each.value().withText(each.path())), Scalars.line(each.value())));
                    return set;
                })
                .toList();
    }

    /** Whether the model or any of its classes gives {@code acceptedWait} in place of a reward. */
    public boolean usesAcceptedWait() {
        return draft.all().anyMatch(section -> section.get(Key.ACCEPTED_WAIT) != null);
    }

    /** Which of {@code reward}, {@code patience} and {@code acceptedWait} the top of the model has, if any. */
    public Optional<String> rewardKey() {
        return Optional.ofNullable(draft.written(Key.REWARD)).map(Key::toString);
    }

    /** The name, on one line and free of control characters. */
    public Optional<String> name() {
        return Optional.ofNullable(draft.get(Key.NAME)).map(Scalars::line).filter(name -> !name.isEmpty());
    }

    /** The symbol of the unit that results are in, such as {@code min}; empty for a model without units. */
    public Optional<String> timeUnit() {
        return Optional.ofNullable(unit).map(Unit::symbol);
    }

    /**
     * A time given to an option, in the model's unit. A bare number is in that unit already.
     *
     * @throws BadInput if it is not a time, is negative, or has a unit when the model has none
     */
    public BigFraction time(String option, String text) {
        Value value = Value.ofOption(option, text);
        return inOwnUnit(value, Quantity.span(value));
    }

    /** The same for an amount for each unit of time. */
    public BigFraction perTime(String option, String text) {
        Value value = Value.ofOption(option, text);
        return inOwnUnit(value, Quantity.of(value, Dimension.PER_TIME));
    }

    private BigFraction inOwnUnit(Value value, Quantity quantity) {
        if (unit == null && quantity.unit() != null) {
            throw value.refuse("the model has no unit of time. Give the number alone, or add timeUnit to the model.");
        }
        return unit == null ? quantity.amount() : quantity.in(unit);
    }

    /**
     * The library's refusal, pointing to the place, the key and the value as they were written. A field that nobody
     * wrote gets the line of its level, mode, switch, class or belief, and otherwise the message is kept as it is.
     */
    public BadInput explain(InputException e) {
        return ErrorLocator.explain(draft, e);
    }
}
