package dev.balk.app.input.model;

import dev.balk.InputException;
import dev.balk.app.input.Numerals;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.Value;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Rationals;
import dev.balk.model.Reward;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads the customers from a draft: what they are told, their reward, when they give up, and their classes. */
final class CustomerBinder {
    private static final List<Information> NAMED_INFORMATION =
            List.of(Information.FULL, Information.COUNT, Information.NONE, Information.LEVEL);

    private final Section draft;
    private final ModelUnits units;

    CustomerBinder(Section draft, ModelUnits units) {
        this.draft = draft;
        this.units = units;
    }

    /** The game with its customers. It must have its server and its waiting cost, on which a reward can depend. */
    Game addTo(Game game) {
        Rewards rewards = new Rewards(game, units);
        return withAbandonAfter(game)
                .withInformation(information(draft))
                .withReward(rewards.of(draft, game.waitingCost()))
                .withClasses(classes(rewards, game.waitingCost()));
    }

    List<BigFraction> chances() {
        return parts(Key.BELIEFS, Key.CHANCE, "Give each belief its probability");
    }

    private Game withAbandonAfter(Game game) {
        Value time = draft.get(Key.ABANDON_AFTER);
        if (time != null && time.text().matches("(?i)never|none")) {
            return game;
        }
        if (time != null && time.text().chars().noneMatch(Numerals::isDigit)) {
            throw time.refuse("it must be the mean time until a customer gives up. Give one like 5, or never.");
        }
        return units.with(game, draft, Key.ABANDON_AFTER, Game::withAbandonAfter);
    }

    private List<CustomerClass> classes(Rewards rewards, BigFraction usualCost) {
        List<Section> sections = draft.list(Key.CUSTOMERS);
        List<BigFraction> shares = parts(Key.CUSTOMERS, Key.SHARE, "Give each class its part of the arrivals");
        List<CustomerClass> classes = new ArrayList<>();
        for (Section section : sections) {
            String path = Key.CUSTOMERS + "." + (classes.size() + 1) + ".";
            String name = Scalars.name(section.required(path, Key.NAME, "Give each class a name, like name: hurried."));
            BigFraction share = shares.get(classes.size());
            CustomerClass own = section.required(path, Key.SHARE, "").checkedBy(() -> CustomerClass.of(name, share));
            own = units.with(own, section, Key.WAITING_COST, CustomerClass::withWaitingCost);
            own = units.with(own, section, Key.PRICE, CustomerClass::withPrice);
            BigFraction cost = own.waitingCost().orElse(usualCost);
            if (section.written(Key.REWARD) != null) {
                own = own.withReward(rewards.of(section, cost));
            } else {
                // It inherits the model's key, and a patience at its own cost of time is another reward.
                Reward inherited = rewards.of(draft, cost);
                own = inherited.equals(rewards.of(draft, usualCost)) ? own : own.withReward(inherited);
            }
            own = section.get(Key.INFORMATION) == null ? own : own.withInformation(information(section));
            Value informed = section.get(Key.INFORMED);
            classes.add(informed == null ? own : own.withInformed(Scalars.flag(informed)));
        }
        return classes;
    }

    /** The shares or the chances of a list. Those written as {@code rest} divide what the others leave. */
    private List<BigFraction> parts(Key list, Key key, String advice) {
        if (draft.list(list).isEmpty()) {
            return List.of();
        }
        List<Value> values = new ArrayList<>();
        for (Section item : draft.list(list)) {
            values.add(item.required(
                    list + "." + (values.size() + 1) + ".",
                    key,
                    advice + ", like " + key + ": 0.3, or " + key + ": rest."));
        }
        Predicate<Value> isRest = value -> value.text().equalsIgnoreCase("rest");
        BigFraction taken =
                values.stream().filter(isRest.negate()).map(Scalars::part).reduce(BigFraction.ZERO, BigFraction::add);
        BigFraction left = BigFraction.ONE.subtract(taken);
        List<Value> resting = values.stream().filter(isRest).toList();
        if (!resting.isEmpty() && left.signum() <= 0) {
            throw resting.get(0)
                    .refuse("the other " + key + "s add up to " + Rationals.format(taken)
                            + ", and leave nothing. Make them add up to less than 1.");
        }
        return values.stream()
                .map(value -> isRest.test(value) ? left.divide(resting.size()) : Scalars.part(value))
                .toList();
    }

    private static Information information(Section section) {
        List<Value> boundaries = section.numbers(Key.INFORMATION);
        if (!boundaries.isEmpty()) {
            try {
                return Information.announceAbove(
                        boundaries.stream().map(Scalars::count).toList());
            } catch (InputException e) {
                throw ErrorLocator.explain(section, e);
            }
        }
        Value value = section.get(Key.INFORMATION);
        if (value == null) {
            return Information.FULL;
        }
        for (Information named : NAMED_INFORMATION) {
            if (named.toString().equalsIgnoreCase(value.text())) {
                return named;
            }
        }
        throw value.refuse("it must be full, count, none, level, or ranges like {announceAbove: [9, 23]}."
                + Spelling.nearest(value.text(), NAMED_INFORMATION)
                        .map(meant -> " Did you mean " + meant + "?")
                        .orElse(""));
    }
}
