package dev.balk.simulation.prism;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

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

    /** The properties of a stay that can end in service only, for one who accepts a stay of so long. */
    public static List<Property> ofStay(BigFraction accepted) {
        List<Property> properties = new ArrayList<>();
        properties.add(new Property("The expected stay, service included", "R{\"time\"}=? [ F \"served\" ]"));
        if (accepted.signum() > 0) {
            properties.add(
                    new Property("Whether joining is no worse than balking", "R{\"time\"}<=accepted [ F \"served\" ]"));
        }
        return properties;
    }

    /** The constant that those properties need. */
    public static String accepted(BigFraction accepted) {
        return "const double accepted = " + PrismTerms.real(accepted) + "; // (reward - price) / waiting cost";
    }
}
