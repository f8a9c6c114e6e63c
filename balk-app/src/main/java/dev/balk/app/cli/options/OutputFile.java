package dev.balk.app.cli.options;

import dev.balk.app.input.BadInput;
import dev.balk.app.terminal.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** A file that an option names. It is written beside its place and then renamed, so it is either whole or untouched. */
public final class OutputFile implements AutoCloseable {
    private final String place;
    private final Path target;
    private final Path draft;

    private OutputFile(String place, Path target, Path draft) {
        this.place = place;
        this.target = target;
        this.draft = draft;
    }

    /** Makes sure that the file can be written, and that it is not the command's input, which is of this kind. */
    public static OutputFile open(String option, String name, String kind, String input) {
        String place = option + " is " + (name.isEmpty() ? "empty" : name);
        if (name.isEmpty() || name.equals("-")) {
            throw refuse(place, "it needs a file, since standard output is for the results. Give a name.");
        }
        if (name.endsWith("/")) {
            throw refuse(place, "it is a folder. Give the name of a file.");
        }
        try {
            Path path = Path.of(name).toAbsolutePath();
            Path target = exists(path) ? replaceable(place, path, kind, input) : path;
            Path draft = target.resolveSibling(".balk-" + UUID.randomUUID() + ".part");
            // For Ctrl-C, which never reaches close().
            draft.toFile().deleteOnExit();
            Files.createFile(draft);
            keepPermissions(target, draft);
            return new OutputFile(place, target, draft);
        } catch (InvalidPathException e) {
            throw refuse(place, "this system cannot make a file of that name. Give another.");
        } catch (IOException e) {
            throw unwritable(place, e);
        }
    }

    // A private file stays private when it is replaced.
    private static void keepPermissions(Path target, Path draft) {
        try {
            Set<PosixFilePermission> permissions = new HashSet<>(Files.getPosixFilePermissions(target));
            permissions.add(PosixFilePermission.OWNER_WRITE);
            Files.setPosixFilePermissions(draft, permissions);
        } catch (IOException | UnsupportedOperationException none) {
            // The file is new, or its file system has no such permissions.
        }
    }

    // Files.exists would hide a name that the system refuses, such as one too long, until the work was done.
    private static boolean exists(Path path) throws IOException {
        try {
            path.getFileSystem().provider().checkAccess(path);
            return true;
        } catch (NoSuchFileException absent) {
            return false;
        }
    }

    private static Path replaceable(String place, Path path, String kind, String input) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw refuse(place, "it is a folder or a device. Give the name of a file.");
        }
        if (same(path, input.equals("-") ? "/dev/stdin" : input)) {
            throw refuse(place, "that is the " + kind + ", which it would overwrite. Give another name.");
        }
        if (same(path, "/dev/stdout")) {
            throw refuse(place, "the results are going to that file. Give another name.");
        }
        if (!Files.isWritable(path)) {
            throw new AccessDeniedException(path.toString());
        }
        // Through a link, the file is replaced and the link is kept.
        return path.toRealPath();
    }

    private static boolean same(Path path, String other) throws IOException {
        return Files.exists(Path.of(other)) && Files.isSameFile(path, Path.of(other));
    }

    /** Writes the content, and only then puts the file in its place. */
    public void write(Consumer<PrintWriter> content) {
        try {
            try (OutputStream stream = Files.newOutputStream(draft, StandardOpenOption.WRITE)) {
                PrintWriter out = Console.strictWriter(stream);
                content.accept(out);
                out.flush();
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | Console.OutputFailed e) {
            throw unwritable(place, e);
        }
    }

    /** The same for content that is not text. */
    public void write(byte[] content) {
        try {
            Files.write(draft, content, StandardOpenOption.WRITE);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw unwritable(place, e);
        }
    }

    @Override
    public void close() {
        try {
            Files.deleteIfExists(draft);
        } catch (IOException e) {
            // It is tried again on exit, and must not hide the failure that left it here.
        }
    }

    private static BadInput unwritable(String place, Exception e) {
        if (e instanceof NoSuchFileException) {
            return refuse(place, "its folder does not exist. Make the folder, or give another place.");
        }
        if (e instanceof AccessDeniedException) {
            return refuse(place, "you have no permission to write there. Give another place.");
        }
        String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        return refuse(
                place, "it cannot be written" + (reason == null ? "" : " (" + reason + ")") + ". Give another place.");
    }

    private static BadInput refuse(String place, String advice) {
        return new BadInput((place + ": " + advice).replaceAll("\\p{Cc}", "?"));
    }
}
