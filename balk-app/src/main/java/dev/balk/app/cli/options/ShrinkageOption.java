package dev.balk.app.cli.options;

import dev.balk.app.input.Numbers;
import dev.balk.app.input.Value;
import dev.balk.app.output.planning.Shrinkage;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The step from the agents on duty to those on the roster. */
public final class ShrinkageOption {
    private static final String OPTION = "--shrinkage";
    private static final BigFraction MOST = BigFraction.of(99, 100);

    @Option(
            names = OPTION,
            order = 98,
            paramLabel = "SHARE",
            description = "Adds the number to roster, if agents are away for this share of their time, as in 30%%.")
    private @Nullable String text;

    public Optional<Shrinkage> get() {
        if (text == null) {
            return Optional.empty();
        }
        BigFraction share = Numbers.share(OPTION, text);
        if (share.signum() < 0 || share.compareTo(MOST) > 0) {
            throw Value.ofOption(OPTION, text).refuse("it must be a share from 0 to 99%. Write it like 30% or 0.3.");
        }
        return Optional.of(new Shrinkage(share));
    }
}
