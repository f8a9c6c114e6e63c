package dev.balk.app.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The streams of one run.
 *
 * @param terminal whether a person is watching {@code err}
 * @param attended whether {@code err} is read as the run goes on, so that news of its progress is of use
 * @param writing whether {@code out} is waiting for its reader just now
 */
public record Console(
        InputStream in, PrintWriter out, PrintWriter err, boolean terminal, boolean attended, AtomicBoolean writing) {
    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    public static Console system() {
        return of(System.in, new FileOutputStream(FileDescriptor.out), System.err, Boolean.getBoolean("balk.terminal"));
    }

    public static Console of(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
        AtomicBoolean writing = new AtomicBoolean();
        return new Console(in, strictWriter(out, writing), new PrintWriter(err, true, UTF_8), terminal, true, writing);
    }

    /** For a run whose result is handed over in another way, and whose messages are read only when it has ended. */
    public static Console unattended(InputStream in, OutputStream err) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return new Console(in, nowhere, new PrintWriter(err, true, UTF_8), false, false, new AtomicBoolean());
    }

    /** A UTF-8 writer that throws {@link OutputFailed}. A plain one would hide a full disk. */
    public static PrintWriter strictWriter(OutputStream target) {
        return strictWriter(target, new AtomicBoolean());
    }

    private static PrintWriter strictWriter(OutputStream target, AtomicBoolean writing) {
        OutputStream strict = new OutputStream() {
            @Override
            public void write(int oneByte) {
                write(new byte[] {(byte) oneByte}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                writing.set(true);
                try {
                    target.write(bytes, offset, length);
                } catch (IOException e) {
                    throw new OutputFailed(e);
                } finally {
                    writing.set(false);
                }
            }
        };
        return new PrintWriter(strict, false, UTF_8);
    }

    public static final class OutputFailed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public OutputFailed(IOException cause) {
            super(cause.getMessage(), cause);
        }

        /** Whether the next command of a pipeline, such as {@code head}, has read all that it wants. */
        public boolean readerLeft() {
            String reason = String.valueOf(getMessage());
            return reason.contains("pipe") || reason.equals(brokenPipe());
        }

        // Java gives no error number, only the system's words in the user's language. So break a pipe to learn them.
        private static String brokenPipe() {
            try {
                Pipe pipe = Pipe.open();
                try (Pipe.SinkChannel sink = pipe.sink()) {
                    pipe.source().close();
                    sink.write(ByteBuffer.allocate(1));
                }
                return "";
            } catch (IOException broken) {
                return String.valueOf(broken.getMessage());
            }
        }
    }
}
