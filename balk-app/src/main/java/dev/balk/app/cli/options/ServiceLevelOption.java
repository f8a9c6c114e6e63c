package dev.balk.app.cli.options;

import dev.balk.app.input.Numbers;
import dev.balk.app.input.Value;
import dev.balk.app.output.AboutModel;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The planner's usual target, which is short for a bound on serviceLevel. */
public final class ServiceLevelOption {
    private static final String OPTION = "--service-level";

    @Option(names = OPTION, paramLabel = "SHARE", description = "The share to answer in time, as in 80%%.")
    private @Nullable String text;

    /** This as {@code --require} would take it, if it is given, and then the other requirements. */
    public List<String> before(List<String> requirements, AboutModel about) {
        if (text == null) {
            return requirements;
        }
        Value value = Value.ofOption(OPTION, text);
        BigFraction share = Numbers.share(OPTION, text);
        if (share.signum() <= 0 || share.compareTo(BigFraction.ONE) >= 0) {
            throw value.refuse("it must be a share above 0 and below 100%. Write it like 80% or 0.8.");
        }
        if (about.answeredWithin() == null) {
            throw value.refuse("it is the share answered within a time. Give that time, as in --answered-within 20s.");
        }
        return Stream.concat(Stream.of("serviceLevel>=" + value.text()), requirements.stream())
                .toList();
    }
}
