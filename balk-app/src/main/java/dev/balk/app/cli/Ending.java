package dev.balk.app.cli;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Spelling;
import dev.balk.app.terminal.Console;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Turns the way in which a command ends into a message and an exit status. Lambdas for picocli's interfaces would keep
 * those out of the launcher's class archive, and slow down every start.
 */
final class Ending
        implements CommandLine.IExecutionStrategy,
                CommandLine.IParameterExceptionHandler,
                CommandLine.IExecutionExceptionHandler {
    private final PrintWriter err;

    Ending(PrintWriter err) {
        this.err = err;
    }

    // Picocli prints help outside its handler of exceptions, and would show a stack trace for a closed pipe.
    @Override
    public int execute(ParseResult parsed) {
        try {
            return new CommandLine.RunLast().execute(parsed);
        } catch (Console.OutputFailed e) {
            return explain(e);
        }
    }

    @Override
    public int handleParseException(ParameterException e, String[] args) {
        err.println("balk: " + message(e).replaceAll("\\p{Cc}", "?"));
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return Main.BAD_INPUT;
    }

    /** Picocli reports a misspelt option as a missing one if it is required, and its suggestions go by two letters. */
    private static String message(ParameterException e) {
        CommandSpec command = e.getCommandLine().getCommandSpec();
        List<String> options = command.options().stream()
                .filter(option -> !option.hidden())
                .map(OptionSpec::longestName)
                .toList();
        List<String> commands = List.copyOf(command.subcommands().keySet());
        List<String> unknown = e instanceof UnmatchedArgumentException unmatched
                ? unmatched.getUnmatched()
                : e.getCommandLine().getUnmatchedArguments();
        for (String argument : unknown) {
            boolean option = argument.startsWith("-");
            String word = argument.replaceFirst("(?s)=.*", "");
            Optional<String> meant = meant(word, option ? options : commands);
            if (meant.isPresent()) {
                return "Unknown " + (option ? "option" : "command") + ": '" + word + "'. Did you mean " + meant.get()
                        + "?";
            }
        }
        return String.valueOf(e.getMessage()).replaceFirst("^Error: ", "") + ".";
    }

    private static Optional<String> meant(String word, List<String> names) {
        // After "--", even a known option is taken for a file.
        if (names.contains(word) || Spelling.fold(word).length() < 2) {
            return Optional.empty();
        }
        return Spelling.nearest(word, names)
                .or(() -> names.stream().filter(name -> name.startsWith(word)).findFirst());
    }

    @Override
    public int handleExecutionException(Exception e, CommandLine command, ParseResult parsed) {
        return explain(e);
    }

    int explain(Throwable e) {
        if (e instanceof BadInput) {
            err.println("balk: " + e.getMessage());
            return Main.BAD_INPUT;
        }
        if (e instanceof Console.OutputFailed failed) {
            if (failed.readerLeft()) {
                return Main.DONE;
            }
            err.println("balk: the results could not be written: " + e.getMessage() + ". Send them somewhere else.");
            return Main.BAD_INPUT;
        }
        if (e instanceof OutOfMemoryError) {
            err.println("balk: Java ran out of memory. Give it more, as in BALK_JAVA_OPTIONS=-Xmx4g.");
            return Main.FAULT;
        }
        err.println("balk: this is a fault in Balk. Please report it, with the model and the lines below.");
        e.printStackTrace(err);
        return Main.FAULT;
    }
}
