package dev.balk.model;

import dev.balk.InputException;
import dev.balk.LimitException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The rules that tie a game's classes and beliefs together. Each refusal names the field as a model file has it. */
final class Population {
    private static final int MAX_CLASSES = 50;
    private static final int MAX_BELIEFS = 100;
    // Thirds that were written as doubles still add up.
    private static final double ROUNDED = 1e-9;

    private Population() {}

    static List<Customers> of(Game game) {
        List<CustomerClass> classes = game.classes();
        if (classes.isEmpty()) {
            return List.of(new Customers(game, Optional.empty(), BigFraction.ONE));
        }
        List<BigFraction> shares =
                normalised(classes.stream().map(CustomerClass::share).toList());
        return IntStream.range(0, classes.size())
                .mapToObj(i -> new Customers(game, Optional.of(classes.get(i)), shares.get(i)))
                .toList();
    }

    /** The parts, scaled to add up to exactly 1. */
    static List<BigFraction> normalised(List<BigFraction> parts) {
        BigFraction total = parts.stream().reduce(BigFraction.ZERO, BigFraction::add);
        return parts.stream().map(part -> Rationals.of(part.divide(total))).toList();
    }

    static void requireClasses(List<CustomerClass> classes) {
        requireWhole("customers", "share", MAX_CLASSES, classes, CustomerClass::share);
        Set<String> names = new HashSet<>();
        for (int i = 0; i < classes.size(); i++) {
            if (!names.add(classes.get(i).name())) {
                throw new InputException(
                        "customers." + (i + 1) + ".name",
                        classes.get(i).name(),
                        "an earlier class has that name. Give another.");
            }
        }
    }

    static void requireBeliefs(Game game) {
        requireWhole("beliefs", "chance", MAX_BELIEFS, game.beliefs(), Belief::chance);
        for (int i = 0; i < game.beliefs().size(); i++) {
            try {
                Game version = game.beliefs().get(i).version();
                requireAlike(game, version);
                Consistency.ofParts(version);
            } catch (InputException refused) {
                throw refused.within("beliefs." + (i + 1) + ".set");
            }
        }
    }

    private static <T> void requireWhole(
            String list, String key, int most, List<T> entries, Function<T, BigFraction> part) {
        if (entries.size() > most) {
            throw new LimitException(
                    list, "a list of " + entries.size(), "a game is limited to " + most + ". Give fewer.");
        }
        BigFraction total = entries.stream().map(part).reduce(BigFraction.ZERO, BigFraction::add);
        if (entries.isEmpty() || Math.abs(total.subtract(1).doubleValue()) <= ROUNDED) {
            return;
        }
        BigFraction last = part.apply(entries.get(entries.size() - 1));
        BigFraction rest = last.add(1).subtract(total);
        throw new InputException(
                list + "." + entries.size() + "." + key,
                Rationals.format(last),
                "the " + key + "s add up to " + Rationals.format(total) + ", and must add up to 1. "
                        + (rest.signum() > 0
                                ? "Give " + Rationals.format(rest)
                                        + " here, or change another. A fraction like 1/3 is exact."
                                : "Give each as a part of 1, like 0.25 or 1/4."));
    }

    /** Customers know who they are and what they are told, whichever belief is true. */
    private static void requireAlike(Game game, Game version) {
        if (!names(game.modes(), Mode::name).equals(names(version.modes(), Mode::name))) {
            throw new InputException(
                    "modes",
                    names(version.modes(), Mode::name),
                    "every belief has the model's modes. List them all in the model, and set their keys or the switches here.");
        }
        if (!names(game.classes(), CustomerClass::name).equals(names(version.classes(), CustomerClass::name))) {
            throw new InputException(
                    "customers",
                    names(version.classes(), CustomerClass::name),
                    "every belief has the model's classes. List them all in the model, and set their keys here.");
        }
        for (int i = 0; i < game.customers().size(); i++) {
            Customers usual = game.customers().get(i);
            Customers believed = version.customers().get(i);
            String own = "customers." + (i + 1) + ".";
            if (usual.reward().isNone() != believed.reward().isNone()) {
                throw new InputException(
                        "reward",
                        believed.reward(),
                        "customers either decide under every belief or under none. Give the model a reward too.");
            }
            if (!usual.information().equals(believed.information())) {
                throw new InputException(
                        believed.information().equals(version.information()) ? "information" : own + "information",
                        believed.information(),
                        "customers know what they are told, so a belief cannot change it. Give it in the model.");
            }
            if (usual.informed() != believed.informed()) {
                throw new InputException(
                        own + "informed",
                        believed.informed(),
                        "a belief cannot change who knows it. Give it in the model.");
            }
        }
    }

    private static <T> List<String> names(List<T> entries, Function<T, String> name) {
        return entries.stream().map(name).toList();
    }
}
