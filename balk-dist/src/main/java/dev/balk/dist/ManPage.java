package dev.balk.dist;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command's help as roff. Picocli's own generator writes AsciiDoc, which would bring JRuby into the build. */
final class ManPage {
    private final StringBuilder roff = new StringBuilder();

    private ManPage() {}

    static String name(CommandLine command) {
        return command.getCommandSpec().qualifiedName("-");
    }

    static String of(CommandLine command, String version, LocalDate date) {
        CommandSpec spec = command.getCommandSpec();
        Help help = new Help(spec, Help.defaultColorScheme(Help.Ansi.OFF));
        ManPage page = new ManPage();
        page.request(".TH " + name(command).toUpperCase(Locale.ROOT) + " 1 " + date + " \"Balk " + version + "\"");
        page.request(".nh\n.ad l\n.SH NAME");
        page.text(name(command) + " - " + summary(command));
        page.request(".SH SYNOPSIS");
        page.text(help.synopsis(0));
        page.arguments("ARGUMENTS", spec.positionalParameters());
        page.arguments(
                "OPTIONS",
                spec.options().stream()
                        .sorted(Comparator.comparingInt(OptionSpec::order))
                        .toList());
        page.commands(command.getSubcommands().values());
        page.examples(help.footer());
        if (command.getParent() != null) {
            page.request(".SH SEE ALSO\n.BR balk (1)");
        }
        return page.roff.toString();
    }

    private static String summary(CommandLine command) {
        return prose(command.getCommandSpec().usageMessage().description());
    }

    // Picocli takes descriptions as format strings.
    private static String prose(String[] description) {
        return String.join(" ", description).replace("%n", " ").replace("%%", "%");
    }

    private void arguments(String heading, List<? extends ArgSpec> arguments) {
        if (!arguments.isEmpty()) {
            request(".SH " + heading);
        }
        for (ArgSpec argument : arguments) {
            if (!argument.hidden()) {
                entry(label(argument), prose(argument.description()));
            }
        }
    }

    private static String label(ArgSpec argument) {
        if (argument instanceof OptionSpec option) {
            return String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
        }
        return argument.paramLabel();
    }

    private void commands(Collection<CommandLine> commands) {
        if (!commands.isEmpty()) {
            request(".SH COMMANDS");
        }
        for (CommandLine command : commands) {
            entry(name(command) + "(1)", summary(command));
        }
    }

    /** Keeps the line breaks, since each line is a command. */
    private void examples(String footer) {
        request(".SH EXAMPLES");
        for (String line : footer.lines().toList()) {
            text(line);
            request(line.isBlank() ? ".PP" : ".br");
        }
    }

    private void entry(String term, String meaning) {
        request(".TP\n.B");
        text(term);
        text(meaning);
    }

    private void request(String line) {
        roff.append(line).append('\n');
    }

    /** Escaped so that a command copied from the page has plain hyphens and quotes. */
    private void text(String text) {
        String plain = text.strip().replaceAll("\\s+", " ");
        if (plain.isEmpty()) {
            return;
        }
        roff.append(plain.startsWith(".") ? "\\&" : "");
        plain.codePoints().forEach(character -> roff.append(escaped(character)));
        roff.append('\n');
    }

    private static String escaped(int character) {
        return switch (character) {
            case '\\' -> "\\e";
            case '-' -> "\\-";
            case '\'' -> "\\(aq";
            default -> character < 128 ? Character.toString(character) : "\\[u%04X]".formatted(character);
        };
    }
}
