package dev.balk.app.input.model;

import dev.balk.InputException;
import dev.balk.app.input.Numerals;
import dev.balk.app.input.Spelling;
import dev.balk.app.input.Value;
import dev.balk.model.Game;
import dev.balk.model.Information;
import java.util.List;

/** Turns a draft into a game. The library judges the ranges; this class points its refusals to what was written. */
final class Binder {
    private static final List<Information> NAMED_INFORMATION =
            List.of(Information.FULL, Information.COUNT, Information.NONE, Information.LEVEL);
    private static final List<Key> MONEY =
            List.of(Key.REWARD, Key.PRICE, Key.CAPACITY_COST, Key.SWITCH_COST, Key.HOLDING_COST, Key.COST);

    private final Section draft;
    private final ModelUnits units;

    private Binder(Section draft) {
        this.draft = draft;
        this.units = ModelUnits.of(draft);
    }

    static Model bind(Section draft) {
        Binder binder = new Binder(draft.inLevels());
        try {
            return new Model(binder.game(), binder.draft, binder.units.unit());
        } catch (InputException e) {
            throw ErrorLocator.explain(binder.draft, e);
        }
    }

    private Game game() {
        Value arrivals =
                draft.required("", Key.ARRIVAL_RATE, "Add the arrivals per unit of time, like arrivalRate: 3.");
        Value worth =
                draft.required("", Key.REWARD, "Add the value of being served, like reward: 8.5, or give patience.");
        ServerBinder server = new ServerBinder(draft, units);
        Game game = Game.of(units.read(arrivals, Key.ARRIVAL_RATE), server.service(), 0)
                .withInformation(information())
                .withModes(server.modes())
                .withSwitches(server.switches());
        game = units.with(game, draft, Key.WAITING_COST, Game::withWaitingCost);
        game = units.with(game, draft, Key.PRICE, Game::withPrice);
        game = units.with(game, draft, Key.CAPACITY_COST, Game::withCapacityCost);
        game = units.with(game, draft, Key.SWITCH_COST, Game::withSwitchCost);
        game = withStock(withRoom(game));
        game = game.withReward(
                draft.get(Key.REWARD) != null
                        ? units.read(worth, Key.REWARD)
                        : units.read(worth, Key.PATIENCE).multiply(game.waitingCost()));
        if (draft.get(Key.WAITING_COST) == null && units.withUnit() != null) {
            draft.all().forEach(this::refuseMoney);
        }
        return game.requireConsistent();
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

    private void refuseMoney(Section section) {
        for (Key key : MONEY) {
            Value money = section.get(key);
            if (money != null && units.read(money, key).signum() != 0) {
                units.requireDefaultWaitingCost(money);
            }
        }
    }

    private Information information() {
        List<Value> boundaries = draft.numbers(Key.INFORMATION);
        if (!boundaries.isEmpty()) {
            return Information.announceAbove(
                    boundaries.stream().map(Scalars::count).toList());
        }
        Value value = draft.get(Key.INFORMATION);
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
