package dev.balk.app.cli.options;

import dev.balk.app.chart.Chart;
import dev.balk.app.chart.files.Framing;
import dev.balk.app.chart.files.ImageFormat;
import dev.balk.app.chart.files.Size;
import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that draws a picture. */
// No method here takes or gives a chart class itself, since picocli would then load it for every command.
public final class PictureOptions {
    @Option(
            names = "--size",
            paramLabel = "SIZE",
            description = "The picture's width, or width and height, as in 8.5cm, 3.5x2.5in or 1200x800px.")
    private @Nullable String size;

    @Option(names = "--bare", description = "Leaves the title and the caption out of the picture.")
    private boolean bare;

    /** Whether a file's name asks for a page, and not for a picture. */
    public static boolean isPage(String file) {
        return file.matches("(?is).*\\.html?");
    }

    /**
     * Refuses what cannot be drawn, before any work is done.
     *
     * @param option the one that names the file
     * @param pages whether the command also writes HTML
     */
    public void check(String option, @Nullable String file, boolean pages) {
        boolean picture = file != null && ImageFormat.named(file).isPresent();
        if (file != null && !picture && !(pages && isPage(file))) {
            throw new BadInput(option + " is " + Echo.prose(file) + ": its ending says what to write. Give a "
                    + (pages ? ".svg, .png, .pdf or .html" : ".svg, .png or .pdf") + " file.");
        }
        if (!picture && (size != null || bare)) {
            throw new BadInput((size != null ? "--size" : "--bare") + " is for a picture. Leave it out, or give "
                    + option + " a .svg, .png or .pdf file.");
        }
        if (size != null) {
            var unused = Size.parse(size);
        }
    }

    /** The content of a file that has passed the check, and is not a page. */
    public byte[] draw(String file, List<Chart> panels, Consumer<String> warnings) {
        return ImageFormat.named(file)
                .orElseThrow()
                .draw(panels, new Framing(size == null ? null : Size.parse(size), bare), warnings);
    }
}
