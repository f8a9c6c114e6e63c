package dev.balk.dist;

import dev.balk.app.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the completion script and the man pages where a shell and man look for them. */
public final class ShellFiles {
    private ShellFiles() {}

    /** Takes the {@code share} folder, the version and the release's time. */
    public static void main(String[] args) throws IOException {
        Path share = Path.of(args[0]);
        LocalDate date = OffsetDateTime.parse(args[2]).toLocalDate();
        CommandLine balk = Main.described();

        write(share.resolve("bash-completion/completions/balk"), AutoComplete.bash("balk", balk));
        writePages(balk, share.resolve("man/man1"), args[1], date);
    }

    private static void writePages(CommandLine command, Path folder, String version, LocalDate date)
            throws IOException {
        write(folder.resolve(ManPage.name(command) + ".1"), ManPage.of(command, version, date));
        for (CommandLine subcommand : command.getSubcommands().values()) {
            writePages(subcommand, folder, version, date);
        }
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
