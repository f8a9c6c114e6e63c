package dev.balk.app.input.model;

import dev.balk.InputException;
import dev.balk.app.input.Numerals;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.Value;
import dev.balk.model.Belief;
import dev.balk.model.CustomerClass;
import dev.balk.model.Game;
import dev.balk.model.Information;
import dev.balk.model.Rationals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;

/** Turns a draft into a game. The library judges the ranges; this class points its refusals to what was written. */
final class Binder {
    private static final List<Information> NAMED_INFORMATION =
            List.of(Information.FULL, Information.COUNT, Information.NONE, Information.LEVEL);
    private static final List<Key> MONEY =
            List.of(Key.REWARD, Key.PRICE, Key.CAPACITY_COST, Key.SWITCH_COST, Key.HOLDING_COST, Key.COST);

    private final Section draft;
    private final ModelUnits units;

    private Binder(Section draft, ModelUnits units) {
        this.draft = draft;
        this.units = units;
    }

    static Model bind(Section given) {
        Section draft = given.inLevels();
        ModelUnits units = ModelUnits.of(draft);
        Binder binder = new Binder(draft, units);
        Game game = binder.checked(binder::game);
        return new Model(
                binder.checked(() -> game.withBeliefs(binder.beliefs()).requireConsistent()), draft, units.unit());
    }

    private Game checked(Supplier<Game> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw ErrorLocator.explain(draft, e);
        }
    }

    /** The game without its beliefs. */
    private Game game() {
        Value arrivals =
                draft.required("", Key.ARRIVAL_RATE, "Add the arrivals per unit of time, like arrivalRate: 3.");
        ServerBinder server = new ServerBinder(draft, units);
        Game game = Game.of(units.read(arrivals, Key.ARRIVAL_RATE), server.service(), 0)
                .withInformation(information(draft))
                .withModes(server.modes())
                .withSwitches(server.switches());
        game = units.with(game, draft, Key.WAITING_COST, Game::withWaitingCost);
        game = units.with(game, draft, Key.PRICE, Game::withPrice);
        game = units.with(game, draft, Key.CAPACITY_COST, Game::withCapacityCost);
        game = units.with(game, draft, Key.SWITCH_COST, Game::withSwitchCost);
        game = withStock(withRoom(game));
        game = withAbandonAfter(game);
        Rewards rewards = new Rewards(game, units);
        game = game.withReward(rewards.of(draft, game.waitingCost())).withClasses(classes(rewards, game.waitingCost()));
        if (draft.get(Key.WAITING_COST) == null && units.withUnit() != null && weighsDefaultCost(game)) {
            refuseMoney(draft);
        }
        return game.requireConsistent();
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
            } else if (draft.get(Key.REWARD) == null && !rewards.of(draft, cost).equals(rewards.of(draft, usualCost))) {
                // It inherits the model's patience, which at its own cost of time is another reward.
                own = own.withReward(rewards.of(draft, cost));
            }
            own = section.get(Key.INFORMATION) == null ? own : own.withInformation(information(section));
            Value informed = section.get(Key.INFORMED);
            classes.add(informed == null ? own : own.withInformed(Scalars.flag(informed)));
        }
        return classes;
    }

    private List<Belief> beliefs() {
        Beliefs.requireRoom(draft);
        List<BigFraction> chances = parts(Key.BELIEFS, Key.CHANCE, "Give each belief its probability");
        List<Belief> beliefs = new ArrayList<>();
        for (Section section : draft.list(Key.BELIEFS)) {
            int index = beliefs.size();
            Game version = Beliefs.within(draft, index, () -> {
                Section believed = Beliefs.version(draft, index).inLevels();
                Binder binder = new Binder(believed, units.ofBelief(believed));
                return binder.checked(binder::game);
            });
            beliefs.add(section.required("", Key.CHANCE, "").checkedBy(() -> Belief.of(chances.get(index), version)));
        }
        return beliefs;
    }

    /** The shares or the chances of a list. Those written as {@code rest} divide what the others leave. */
    private List<BigFraction> parts(Key list, Key key, String advice) {
        List<Value> values = new ArrayList<>();
        for (Section item : draft.list(list)) {
            values.add(item.required(
                    list + "." + (values.size() + 1) + ".", key, advice + ", like " + key + ": 0.3, or " + key + ": rest."));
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

    private Game withRoom(Game game) {
        Value room = draft.get(Key.ROOM);
        if (room != null && room.text().chars().noneMatch(Numerals::isDigit)) {
            throw room.refuse("it must be a whole number. For no limit, leave it out.");
        }
        return Scalars.withCount(game, room, Game::withRoom);
    }

    private Game withStock(Game game) {
        Value holding = draft.get(Key.HOLDING_COST);
        // The literature also has this word for a customer's cost of waiting.
        if (holding != null && draft.get(Key.STOCK) == null) {
            throw holding.refuse("it is the cost of an item in stock, and the model has no stock."
                    + " What a customer pays for time is waitingCost. Write that, or add stock.");
        }
        Game stocked = Scalars.withCount(game, draft.get(Key.STOCK), Game::withStock);
        return units.with(stocked, draft, Key.HOLDING_COST, Game::withHoldingCost);
    }

    private static boolean weighsDefaultCost(Game game) {
        return game.classes().isEmpty()
                ? !game.everyoneJoins()
                : game.classes().stream()
                        .anyMatch(each -> each.waitingCost().isEmpty()
                                && !each.reward().orElse(game.rewards()).isNone());
    }

    private void refuseMoney(Section section) {
        if (section.get(Key.WAITING_COST) != null) {
            return;
        }
        for (Key key : MONEY) {
            Value money = section.get(key);
            if (money != null
                    && !Rewards.isNone(money)
                    && (section.spread(key) != null || units.read(money, key).signum() != 0)) {
                units.requireDefaultWaitingCost(money);
            }
        }
        section.place().keys().forEach(key -> section.list(key).forEach(this::refuseMoney));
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
