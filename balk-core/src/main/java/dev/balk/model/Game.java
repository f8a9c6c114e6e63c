package dev.balk.model;

import dev.balk.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A first-come, first-served queue with Poisson arrivals and exponential work, in which each arriving customer joins
 * or balks. One who joins gets the reward, pays the price, and pays the waiting cost until service ends.
 *
 * <p>Numbers are kept exactly, as {@link Rationals#of} reads them, and are all in one unit of time and one of money.
 * Each is zero or between 1e-50 and 1e50 in size. A method that takes one throws {@link dev.balk.InputException} if it
 * is out of range.
 */
public final class Game {
    private static final Part<BigFraction> ARRIVAL_RATE = new Part<>(0);
    private static final Part<Service> SERVICE = new Part<>(1);
    private static final Part<Reward> REWARD = new Part<>(2);
    private static final Part<Information> INFORMATION = new Part<>(3);
    private static final Part<BigFraction> PRICE = new Part<>(4);
    private static final Part<BigFraction> WAITING_COST = new Part<>(5);
    private static final Part<BigFraction> CAPACITY_COST = new Part<>(6);
    private static final Part<BigFraction> SWITCH_COST = new Part<>(7);
    private static final Part<BigFraction> HOLDING_COST = new Part<>(8);
    private static final Part<OptionalInt> ROOM = new Part<>(9);
    private static final Part<Integer> STOCK = new Part<>(10);
    private static final Part<List<Mode>> MODES = new Part<>(11);
    private static final Part<List<Switch>> SWITCHES = new Part<>(12);
    private static final Part<Optional<BigFraction>> ABANDON_AFTER = new Part<>(13);
    private static final Part<List<CustomerClass>> CLASSES = new Part<>(14);

    /** A place in the list of parts. They are kept alike, so that a change can be passed on to the beliefs. */
    private record Part<T>(int place) {
        @SuppressWarnings("unchecked") // Each place is only ever given a value of its part's type.
        T in(List<Object> parts) {
            return (T) parts.get(place);
        }
    }

    private final List<Object> parts;
    private final List<Belief> beliefs;
    private final List<Customers> customers;
    private final int lowestCount;

    private Game(List<Object> parts, List<Belief> beliefs) {
        this.parts = parts;
        this.beliefs = beliefs;
        int most = stock();
        for (Belief belief : beliefs) {
            most = Math.max(most, belief.version().stock());
        }
        lowestCount = -most;
        customers = Population.of(this);
    }

    /**
     * A game with full information, a waiting cost of 1, and no price or operating costs.
     *
     * @param arrivalRate positive, and with those who balk included
     * @param reward what being served is worth, which at that waiting cost is the longest stay that a customer accepts
     */
    public static Game of(Number arrivalRate, Service service, Number reward) {
        return of(arrivalRate, service, Reward.of(reward));
    }

    /** The same with a reward that may be a spread, or {@link Reward#NONE} if everyone joins. */
    public static Game of(Number arrivalRate, Service service, Reward reward) {
        return new Game(
                List.of(
                        Require.positive("arrivalRate", arrivalRate),
                        Objects.requireNonNull(service, "service"),
                        Objects.requireNonNull(reward, "reward"),
                        Information.FULL,
                        BigFraction.ZERO,
                        BigFraction.ONE,
                        BigFraction.ZERO,
                        BigFraction.ZERO,
                        BigFraction.ZERO,
                        OptionalInt.empty(),
                        0,
                        List.of(),
                        List.of(),
                        Optional.empty(),
                        List.of()),
                List.of());
    }

    /** This game with another positive rate of arrivals, those who balk included. */
    public Game withArrivalRate(Number arrivalRate) {
        return with(ARRIVAL_RATE, Require.positive("arrivalRate", arrivalRate));
    }

    /** This game under another service policy. */
    public Game withService(Service service) {
        return with(SERVICE, Objects.requireNonNull(service, "service"));
    }

    /** This game with customers told something else. */
    public Game withInformation(Information information) {
        return with(INFORMATION, Objects.requireNonNull(information, "information"));
    }

    /** This game with another value of being served. */
    public Game withReward(Number reward) {
        return withReward(Reward.of(reward));
    }

    /** This game with a reward that may be a spread, or {@link Reward#NONE} if everyone joins. */
    public Game withReward(Reward reward) {
        return with(REWARD, Objects.requireNonNull(reward, "reward"));
    }

    /** This game with another price for joining. A negative price is a subsidy. */
    public Game withPrice(Number price) {
        return with(PRICE, Require.inRange("price", price));
    }

    /** This game with one price for all, in place of any that a class or a belief has of its own. */
    public Game withOnePrice(Number price) {
        return withBeliefs(List.of())
                .withPrice(price)
                .withClasses(classes().stream().map(CustomerClass::withoutPrice).toList())
                .withBeliefs(beliefs.stream()
                        .map(belief ->
                                Belief.of(belief.chance(), belief.version().withOnePrice(price)))
                        .toList());
    }

    /** This game with another positive cost for each customer and unit of time in the system. */
    public Game withWaitingCost(Number waitingCost) {
        return with(WAITING_COST, Require.positive("waitingCost", waitingCost));
    }

    /** This game with a cost, for each unit of time, on the rate times the servers of the level in force. */
    public Game withCapacityCost(Number capacityCost) {
        return with(CAPACITY_COST, Require.notNegative("capacityCost", capacityCost));
    }

    /** This game with a cost on each move up a level. */
    public Game withSwitchCost(Number switchCost) {
        return with(SWITCH_COST, Require.notNegative("switchCost", switchCost));
    }

    /** This game with a cost on each item in stock, for each unit of time. */
    public Game withHoldingCost(Number holdingCost) {
        return with(HOLDING_COST, Require.notNegative("holdingCost", holdingCost));
    }

    /** This game with room for so many in the system, one or more. Those who find it full count as balking. */
    public Game withRoom(int room) {
        return with(ROOM, OptionalInt.of(Require.count("room", room, 1)));
    }

    /**
     * This game with one server who works ahead, up to so many items. The count is then those waiting less the stock, and
     * one who finds stock is served at once.
     */
    public Game withStock(int stock) {
        return with(STOCK, Require.count("stock", stock, 0));
    }

    /** This game with a server who is always in one of these modes. An empty system starts in the first. */
    public Game withModes(List<Mode> modes) {
        return with(MODES, List.copyOf(modes));
    }

    /** This game with these moves between its modes. Of several that could happen at once, the first does. */
    public Game withSwitches(List<Switch> switches) {
        return with(SWITCHES, List.copyOf(switches));
    }

    /**
     * This game with customers who give up after an exponential time with this positive mean, unless they are in service. Under a
     * level with batches anyone may give up. The reward is then lost, and the price is not returned.
     */
    public Game withAbandonAfter(Number time) {
        return with(ABANDON_AFTER, Optional.of(Require.positive("abandonAfter", time)));
    }

    /** This game with up to 50 classes of customers, in one line. */
    public Game withClasses(List<CustomerClass> classes) {
        return with(CLASSES, List.copyOf(classes));
    }

    /**
     * This game with customers who think up to 100 versions of it possible. A later change to the game reaches each version that
     * did not differ from it in that part.
     */
    public Game withBeliefs(List<Belief> beliefs) {
        return new Game(parts, List.copyOf(beliefs));
    }

    private <T> Game with(Part<T> part, T value) {
        List<Object> changed = new ArrayList<>(parts);
        changed.set(part.place(), value);
        List<Belief> following = new ArrayList<>();
        for (Belief belief : beliefs) {
            boolean follows = belief.version().get(part).equals(get(part));
            following.add(follows ? Belief.of(belief.chance(), belief.version().with(part, value)) : belief);
        }
        return new Game(List.copyOf(changed), List.copyOf(following));
    }

    private <T> T get(Part<T> part) {
        return part.in(parts);
    }

    /**
     * Gives back this game if its parts fit together. The {@code with…} methods leave that open, so that they may come in
     * any order, and whatever takes a game asks here first.
     *
     * @throws InputException if, for instance, a switch names no mode, or switches that happen at once form a loop
     */
    public Game requireConsistent() {
        Consistency.ofGame(this);
        return this;
    }

    /**
     * Whether the count alone tells the state of the server, and one threshold can describe what customers do. That is so
     * without modes, stock, a limited room or {@link Information#COUNT}, if every level {@linkplain Level#isPlain is plain} and
     * so are {@linkplain #hasPlainCustomers the customers}. A {@link Formula} also needs full information, since a queue without a
     * cap then has no count from which it stays the same.
     */
    public boolean isPlain() {
        return room().isEmpty()
                && stock() == 0
                && modes().isEmpty()
                && switches().isEmpty()
                && !information().equals(Information.COUNT)
                && service().isPlain()
                && (!service().hasFormula() || information().equals(Information.FULL))
                && hasPlainCustomers();
    }

    /** Whether all customers have one and the same reward, know the game, and never give up. */
    public boolean hasPlainCustomers() {
        return !rewards().isNone()
                && !rewards().isSpread()
                && abandonAfter().isEmpty()
                && classes().isEmpty()
                && beliefs.isEmpty();
    }

    /** Whether any rate is a {@link Formula}, in any mode and under any belief. */
    public boolean hasFormula() {
        for (Game version : versions()) {
            if (version.service().hasFormula()) {
                return true;
            }
            for (Mode mode : version.modes()) {
                if (mode.service().isPresent() && mode.service().get().hasFormula()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether any customers have a spread of rewards, under any belief. */
    public boolean hasSpread() {
        return versions().stream()
                .flatMap(version -> version.customers.stream())
                .anyMatch(each -> each.reward().isSpread());
    }

    /** Whether no customer has a reward, so that nobody decides. */
    public boolean everyoneJoins() {
        return customers.stream().allMatch(each -> each.reward().isNone());
    }

    /** The mean time after which one who is not in service gives up; empty if nobody does. */
    public Optional<BigFraction> abandonAfter() {
        return get(ABANDON_AFTER);
    }

    /** The classes as they were given; empty if there are none. */
    public List<CustomerClass> classes() {
        return get(CLASSES);
    }

    /** The customers of each class, or one entry for all. With beliefs, those of the {@link #versions} are the ones who come. */
    public List<Customers> customers() {
        return customers;
    }

    /** The beliefs as they were given; empty if customers know the game. */
    public List<Belief> beliefs() {
        return beliefs;
    }

    /** The games of which one is true: that of each belief, or this one alone. */
    public List<Game> versions() {
        return beliefs.isEmpty()
                ? List.of(this)
                : beliefs.stream().map(Belief::version).toList();
    }

    /** The chance of each of the {@link #versions}. They add up to exactly 1. */
    public List<BigFraction> chances() {
        return beliefs.isEmpty()
                ? List.of(BigFraction.ONE)
                : Population.normalised(beliefs.stream().map(Belief::chance).toList());
    }

    /** The count at which a strategy's lists start: the negative of the most stock, in this game or under any belief. */
    public int lowestCount() {
        return lowestCount;
    }

    /** The most that the system can hold; empty if there is no limit. */
    public OptionalInt room() {
        return get(ROOM);
    }

    /** The most items that the server makes ahead. The lowest count is its negative. */
    public int stock() {
        return get(STOCK);
    }

    /** The modes of the server; empty if it has none. */
    public List<Mode> modes() {
        return get(MODES);
    }

    /** The moves between the modes. */
    public List<Switch> switches() {
        return get(SWITCHES);
    }

    /** The operator's cost of one item in stock, for each unit of time. */
    public BigFraction holdingCost() {
        return get(HOLDING_COST);
    }

    /** Arrivals in a unit of time, those who balk included. */
    public BigFraction arrivalRate() {
        return get(ARRIVAL_RATE);
    }

    /** How fast customers are served with each number in the system. */
    public Service service() {
        return get(SERVICE);
    }

    /** What an arriving customer is told. */
    public Information information() {
        return get(INFORMATION);
    }

    /**
     * The first count of each range that customers can tell apart, from 0. The last range has no end. The list is empty
     * where every count is told apart. With stock, the first range has the negative counts too. A level that lags behind the
     * count is no range of it, so in a game that is not {@linkplain #isPlain plain} {@link Information#LEVEL} has none. A class has
     * {@linkplain Customers#ranges its own}.
     *
     * @throws InputException with less than full information if the service is a function, which has no last level
     */
    public List<Integer> ranges() {
        Information information = information();
        if (information.showsCount() || (information.showsServer() && !isPlain())) {
            return List.of();
        }
        List<Level> levels = service()
                .levels()
                .orElseThrow(() -> new InputException(
                        "information",
                        information,
                        "the queue then has no cap, so the service needs a last level. Give it as levels or as a list"
                                + " of rates, not as a function."));
        return information.equals(Information.LEVEL)
                ? levels.stream().map(Level::firstCount).toList()
                : Stream.concat(Stream.of(0), information.boundaries().stream().map(count -> count + 1))
                        .toList();
    }

    /**
     * What being served is worth to a customer.
     *
     * @throws IllegalStateException if the game's {@link #rewards} are a spread, or there are none
     */
    public BigFraction reward() {
        if (rewards().isNone() || rewards().isSpread()) {
            throw new IllegalStateException("This game has no single reward, but " + rewards() + ". Ask rewards().");
        }
        return rewards().shift();
    }

    /** What being served is worth to those without a reward of their class: one value, a spread, or none. */
    public Reward rewards() {
        return get(REWARD);
    }

    /** What a customer pays to join. A negative price is a subsidy. */
    public BigFraction price() {
        return get(PRICE);
    }

    /** What a unit of time in the system, in service too, costs one customer. */
    public BigFraction waitingCost() {
        return get(WAITING_COST);
    }

    /** The operator's cost, for each unit of time, of one unit of the {@linkplain Level#capacity capacity} in force. */
    public BigFraction capacityCost() {
        return get(CAPACITY_COST);
    }

    /** The operator's cost of each move up a level, which is due when that level is called. */
    public BigFraction switchCost() {
        return get(SWITCH_COST);
    }

    /**
     * The longest expected stay that a customer accepts: (reward − price) / waiting cost. It is negative when the price
     * is above the reward.
     *
     * @throws IllegalStateException as {@link #reward} does
     */
    public BigFraction acceptedStay() {
        return Rationals.of(reward().subtract(price()).divide(waitingCost()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Game that && parts.equals(that.parts) && beliefs.equals(that.beliefs);
    }

    @Override
    public int hashCode() {
        return Objects.hash(parts, beliefs);
    }

    @Override
    public String toString() {
        return "Game[arrivalRate " + Rationals.format(arrivalRate())
                + "; reward " + rewards()
                + "; price " + Rationals.format(price())
                + "; waitingCost " + Rationals.format(waitingCost())
                + "; capacityCost " + Rationals.format(capacityCost())
                + "; switchCost " + Rationals.format(switchCost())
                + "; service " + service()
                + (room().isPresent() ? "; room " + room().getAsInt() : "")
                + (stock() > 0 ? "; stock " + stock() + "; holdingCost " + Rationals.format(holdingCost()) : "")
                + (modes().isEmpty() ? "" : "; modes " + modes() + "; switches " + switches())
                + abandonAfter()
                        .map(time -> "; abandonAfter " + Rationals.format(time))
                        .orElse("")
                + (classes().isEmpty() ? "" : "; customers " + classes())
                + (beliefs.isEmpty() ? "" : "; beliefs " + beliefs)
                + "; information " + information() + "]";
    }
}
