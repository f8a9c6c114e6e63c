package dev.balk.model;

import java.util.Objects;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A condition that the server can be in, such as broken or on vacation. {@link Switch}es move it from one to another. The
 * game's own levels go on following the count in every mode.
 */
public final class Mode {
    private final String name;
    private final String shownAs;
    private final Optional<Service> service;
    private final Optional<BigFraction> arrivalRate;
    private final BigFraction cost;

    private Mode(
            String name,
            String shownAs,
            Optional<Service> service,
            Optional<BigFraction> arrivalRate,
            BigFraction cost) {
        this.name = name;
        this.shownAs = shownAs;
        this.service = service;
        this.arrivalRate = arrivalRate;
        this.cost = cost;
    }

    /** A mode with the game's own service and arrivals, at no further cost. */
    public static Mode named(String name) {
        return new Mode(Require.name("name", name), name, Optional.empty(), Optional.empty(), BigFraction.ZERO);
    }

    /**
     * This mode with levels that serve in place of the game's. Their cost adds to that of the game's level, and if any has a server, the capacity cost is charged on them instead. They follow the count at once. {@link
     * Service#none} stops the server.
     */
    public Mode withService(Service service) {
        return new Mode(name, shownAs, Optional.of(service), arrivalRate, cost);
    }

    /** This mode with a rate of arrivals of its own, zero or more. */
    public Mode withArrivalRate(Number rate) {
        return new Mode(name, shownAs, service, Optional.of(Require.notNegative("arrivalRate", rate)), cost);
    }

    /** This mode with a cost for each unit of time, zero or more, which adds to that of the level. */
    public Mode withCost(Number cost) {
        return new Mode(name, shownAs, service, arrivalRate, Require.notNegative("cost", cost));
    }

    /** This mode as customers see it. They cannot tell apart the modes that are shown under one name. */
    public Mode withShownAs(String shownAs) {
        return new Mode(name, Require.name("shownAs", shownAs), service, arrivalRate, cost);
    }

    /** What switches call it. */
    public String name() {
        return name;
    }

    /** What customers see of it, which is its name unless another was given. */
    public String shownAs() {
        return shownAs;
    }

    /** Its own service; empty if it has the game's. */
    public Optional<Service> service() {
        return service;
    }

    /** Its own rate of arrivals; empty if it has the game's. */
    public Optional<BigFraction> arrivalRate() {
        return arrivalRate;
    }

    /** What it costs for each unit of time, on top of the level. */
    public BigFraction cost() {
        return cost;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mode that
                && name.equals(that.name)
                && shownAs.equals(that.shownAs)
                && service.equals(that.service)
                && arrivalRate.equals(that.arrivalRate)
                && cost.equals(that.cost);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, shownAs, service, arrivalRate, cost);
    }

    @Override
    public String toString() {
        return name
                + (shownAs.equals(name) ? "" : " shown as " + shownAs)
                + service.map(own -> " with " + own).orElse("")
                + arrivalRate
                        .map(rate -> " and arrivals " + Rationals.format(rate))
                        .orElse("")
                + (cost.signum() > 0 ? " at cost " + Rationals.format(cost) : "");
    }
}
