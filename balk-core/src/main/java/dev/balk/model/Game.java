package dev.balk.model;

import dev.balk.InputException;
import java.util.List;
import java.util.Objects;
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
    private final BigFraction arrivalRate;
    private final Service service;
    private final Information information;
    private final Payoff payoff;
    private final Charges charges;
    private final Facility facility;

    private record Payoff(BigFraction reward, BigFraction price, BigFraction waitingCost) {}

    private record Charges(BigFraction capacityCost, BigFraction switchCost, BigFraction holdingCost) {}

    private record Facility(OptionalInt room, int stock, List<Mode> modes, List<Switch> switches) {
        static final Facility PLAIN = new Facility(OptionalInt.empty(), 0, List.of(), List.of());
    }

    private Game(
            BigFraction arrivalRate,
            Service service,
            Information information,
            Payoff payoff,
            Charges charges,
            Facility facility) {
        this.facility = facility;
        this.arrivalRate = arrivalRate;
        this.service = Objects.requireNonNull(service, "service");
        this.information = Objects.requireNonNull(information, "information");
        this.payoff = payoff;
        this.charges = charges;
    }

    /**
     * A game with full information, a waiting cost of 1, and no price or operating costs.
     *
     * @param arrivalRate positive, and with those who balk included
     * @param reward what being served is worth, which at that waiting cost is the longest stay that a customer accepts
     */
    public static Game of(Number arrivalRate, Service service, Number reward) {
        return new Game(
                Require.positive("arrivalRate", arrivalRate),
                service,
                Information.FULL,
                new Payoff(Require.inRange("reward", reward), BigFraction.ZERO, BigFraction.ONE),
                new Charges(BigFraction.ZERO, BigFraction.ZERO, BigFraction.ZERO),
                Facility.PLAIN);
    }

    /** This game with another positive rate of arrivals, those who balk included. */
    public Game withArrivalRate(Number arrivalRate) {
        return new Game(Require.positive("arrivalRate", arrivalRate), service, information, payoff, charges, facility);
    }

    /** This game under another service policy. */
    public Game withService(Service service) {
        return new Game(arrivalRate, service, information, payoff, charges, facility);
    }

    /** This game with customers told something else. */
    public Game withInformation(Information information) {
        return new Game(arrivalRate, service, information, payoff, charges, facility);
    }

    /** This game with another value of being served. */
    public Game withReward(Number reward) {
        return with(new Payoff(Require.inRange("reward", reward), price(), waitingCost()), charges);
    }

    /** This game with another price for joining. A negative price is a subsidy. */
    public Game withPrice(Number price) {
        return with(new Payoff(reward(), Require.inRange("price", price), waitingCost()), charges);
    }

    /** This game with another positive cost for each customer and unit of time in the system. */
    public Game withWaitingCost(Number waitingCost) {
        return with(new Payoff(reward(), price(), Require.positive("waitingCost", waitingCost)), charges);
    }

    /** This game with a cost, for each unit of time, on the rate times the servers of the level in force. */
    public Game withCapacityCost(Number capacityCost) {
        return with(
                payoff, new Charges(Require.notNegative("capacityCost", capacityCost), switchCost(), holdingCost()));
    }

    /** This game with a cost on each move up a level. */
    public Game withSwitchCost(Number switchCost) {
        return with(payoff, new Charges(capacityCost(), Require.notNegative("switchCost", switchCost), holdingCost()));
    }

    /** This game with a cost on each item in stock, for each unit of time. */
    public Game withHoldingCost(Number holdingCost) {
        return with(payoff, new Charges(capacityCost(), switchCost(), Require.notNegative("holdingCost", holdingCost)));
    }

    /** This game with room for so many in the system, one or more. Those who find it full count as balking. */
    public Game withRoom(int room) {
        return with(new Facility(OptionalInt.of(Require.count("room", room, 1)), stock(), modes(), switches()));
    }

    /**
     * This game with one server who works ahead, up to so many items. The count is then those waiting less the stock, and
     * one who finds stock is served at once.
     */
    public Game withStock(int stock) {
        return with(new Facility(room(), Require.count("stock", stock, 0), modes(), switches()));
    }

    /** This game with a server who is always in one of these modes. An empty system starts in the first. */
    public Game withModes(List<Mode> modes) {
        return with(new Facility(room(), stock(), List.copyOf(modes), switches()));
    }

    /** This game with these moves between its modes. Of several that could happen at once, the first does. */
    public Game withSwitches(List<Switch> switches) {
        return with(new Facility(room(), stock(), modes(), List.copyOf(switches)));
    }

    private Game with(Payoff newPayoff, Charges newCharges) {
        return new Game(arrivalRate, service, information, newPayoff, newCharges, facility);
    }

    private Game with(Facility newFacility) {
        return new Game(arrivalRate, service, information, payoff, charges, newFacility);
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
     * without modes, stock, a limited room or {@link Information#COUNT}, if every level {@linkplain Level#isPlain is plain}.
     */
    public boolean isPlain() {
        return facility.equals(Facility.PLAIN) && !information.equals(Information.COUNT) && service.isPlain();
    }

    /** The most that the system can hold; empty if there is no limit. */
    public OptionalInt room() {
        return facility.room();
    }

    /** The most items that the server makes ahead. The lowest count is its negative. */
    public int stock() {
        return facility.stock();
    }

    /** The modes of the server; empty if it has none. */
    public List<Mode> modes() {
        return facility.modes();
    }

    /** The moves between the modes. */
    public List<Switch> switches() {
        return facility.switches();
    }

    /** The operator's cost of one item in stock, for each unit of time. */
    public BigFraction holdingCost() {
        return charges.holdingCost();
    }

    /** Arrivals in a unit of time, those who balk included. */
    public BigFraction arrivalRate() {
        return arrivalRate;
    }

    /** How fast customers are served with each number in the system. */
    public Service service() {
        return service;
    }

    /** What an arriving customer is told. */
    public Information information() {
        return information;
    }

    /**
     * The first count of each range that customers can tell apart, from 0. The last range has no end. The list is empty
     * where every count is told apart. With stock, the first range has the negative counts too. A level that lags behind the
     * count is no range of it, so in a game that is not {@linkplain #isPlain plain} {@link Information#LEVEL} has none.
     *
     * @throws InputException with less than full information if the service is a function, which has no last level
     */
    public List<Integer> ranges() {
        if (information.showsCount() || (information.showsServer() && !isPlain())) {
            return List.of();
        }
        List<Level> levels = service.levels()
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

    /** What being served is worth to a customer. */
    public BigFraction reward() {
        return payoff.reward();
    }

    /** What a customer pays to join. A negative price is a subsidy. */
    public BigFraction price() {
        return payoff.price();
    }

    /** What a unit of time in the system, in service too, costs one customer. */
    public BigFraction waitingCost() {
        return payoff.waitingCost();
    }

    /** The operator's cost, for each unit of time, of one unit of the {@linkplain Level#capacity capacity} in force. */
    public BigFraction capacityCost() {
        return charges.capacityCost();
    }

    /** The operator's cost of each move up a level, which is due when that level is called. */
    public BigFraction switchCost() {
        return charges.switchCost();
    }

    /**
     * The longest expected stay that a customer accepts: (reward − price) / waiting cost. It is negative when the price
     * is above the reward.
     */
    public BigFraction acceptedStay() {
        return Rationals.of(reward().subtract(price()).divide(waitingCost()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Game that
                && arrivalRate.equals(that.arrivalRate)
                && service.equals(that.service)
                && information.equals(that.information)
                && payoff.equals(that.payoff)
                && charges.equals(that.charges)
                && facility.equals(that.facility);
    }

    @Override
    public int hashCode() {
        return Objects.hash(arrivalRate, service, information, payoff, charges, facility);
    }

    @Override
    public String toString() {
        return "Game[arrivalRate " + Rationals.format(arrivalRate)
                + "; reward " + Rationals.format(reward())
                + "; price " + Rationals.format(price())
                + "; waitingCost " + Rationals.format(waitingCost())
                + "; capacityCost " + Rationals.format(capacityCost())
                + "; switchCost " + Rationals.format(switchCost())
                + "; service " + service
                + (room().isPresent() ? "; room " + room().getAsInt() : "")
                + (stock() > 0 ? "; stock " + stock() + "; holdingCost " + Rationals.format(holdingCost()) : "")
                + (modes().isEmpty() ? "" : "; modes " + modes() + "; switches " + switches())
                + "; information " + information + "]";
    }
}
