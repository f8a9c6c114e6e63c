package dev.balk.app.input.model;

import dev.balk.InputException;
import dev.balk.app.input.Numerals;
import dev.balk.app.input.Value;
import dev.balk.model.Belief;
import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Turns a draft into a game. The library judges the ranges; this class points its refusals to what was written. */
final class Binder {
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
        return bind(draft, ModelUnits.of(draft));
    }

    /** The draft must be in levels. */
    static Model bind(Section draft, ModelUnits units) {
        Binder binder = new Binder(draft, units);
        try {
            Game game = binder.game();
            return new Model(
                    draft.list(Key.BELIEFS).isEmpty()
                            ? game
                            : game.withBeliefs(binder.beliefs()).requireConsistent(),
                    draft,
                    units);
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
                .withModes(server.modes())
                .withSwitches(server.switches());
        game = units.with(game, draft, Key.WAITING_COST, Game::withWaitingCost);
        game = units.with(game, draft, Key.PRICE, Game::withPrice);
        game = units.with(game, draft, Key.CAPACITY_COST, Game::withCapacityCost);
        game = units.with(game, draft, Key.SWITCH_COST, Game::withSwitchCost);
        game = withStock(withRoom(game));
        game = new CustomerBinder(draft, units).addTo(game);
        if (draft.get(Key.WAITING_COST) == null && units.withUnit() != null && weighsDefaultCost(game)) {
            refuseMoney(draft);
        }
        return game.requireConsistent();
    }

    private List<Belief> beliefs() {
        Beliefs.requireRoom(draft);
        List<BigFraction> chances = new CustomerBinder(draft, units).chances();
        List<Belief> beliefs = new ArrayList<>();
        for (Section section : draft.list(Key.BELIEFS)) {
            int index = beliefs.size();
            Game version = Beliefs.within(draft, index, believed -> version(believed.inLevels()));
            beliefs.add(section.required("", Key.CHANCE, "").checkedBy(() -> Belief.of(chances.get(index), version)));
        }
        return beliefs;
    }

    private Game version(Section believed) {
        units.requireAlike(believed);
        try {
            return new Binder(believed, units).game();
        } catch (InputException e) {
            throw ErrorLocator.explain(believed, e);
        }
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

    /** Whether anyone weighs the default waiting cost. Those who always join weigh nothing. */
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
}
