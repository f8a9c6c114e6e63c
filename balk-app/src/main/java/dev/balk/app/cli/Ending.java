package dev.balk.app.cli;

import dev.balk.app.input.BadInput;
import dev.balk.app.terminal.Console;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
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
        String message = String.valueOf(e.getMessage()).replaceFirst("^Error: ", "");
        List<String> near = e instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
        err.println("balk: " + message.replaceAll("\\p{Cc}", "?") + "."
                + (near.isEmpty() ? "" : " Did you mean " + near.get(0) + "?"));
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return Main.BAD_INPUT;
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
