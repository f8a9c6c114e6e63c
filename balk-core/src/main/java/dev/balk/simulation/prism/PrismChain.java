package dev.balk.simulation.prism;

import dev.balk.model.Game;
import java.util.ArrayList;
import java.util.List;

/**
 * The parts of one model file.
 *
 * @param heading what the chain is, in lines of comment
 * @param size roughly the number of states
 * @param body what follows the constants
 */
public record PrismChain(
        List<String> heading, long size, List<Property> properties, List<String> constants, String body) {
    /** A query, and what it answers in words. */
    public record Property(String meaning, String query) {}

    /** The properties of a stay that can end in service only. */
    public static List<Property> ofStay(Game game) {
        List<Property> properties = new ArrayList<>();
        properties.add(new Property("The expected stay, service included", "R{\"time\"}=? [ F \"served\" ]"));
        if (game.acceptedStay().signum() > 0) {
            properties.add(
                    new Property("Whether joining is no worse than balking", "R{\"time\"}<=accepted [ F \"served\" ]"));
        }
        return properties;
    }

    /** The constant that those properties need. */
    public static String accepted(Game game) {
        return "const double accepted = " + PrismTerms.real(game.acceptedStay())
                + "; // (reward - price) / waiting cost";
    }
}
