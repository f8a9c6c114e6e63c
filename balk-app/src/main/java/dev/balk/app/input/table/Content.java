package dev.balk.app.input.table;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;

/** The bytes of a table, on disk or in memory. They can be read any number of times, and from any place. */
public abstract class Content {
    private static final int RESERVE = 16 << 20;

    private Content() {}

    public static Content of(Path file) {
        return new Content() {
            @Override
            public long size() throws IOException {
                return Files.size(file);
            }

            @Override
            InputStream from(long position) throws IOException {
                return Channels.newInputStream(FileChannel.open(file).position(position));
            }
        };
    }

    /**
     * The array is not copied. It is a server's, whose other threads must not be the ones to run out of memory. Java
     * frees a soft reserve just before that, and reading then ends in an {@link OutOfMemoryError} of its own.
     */
    public static Content of(byte[] bytes) {
        SoftReference<byte[]> reserve = new SoftReference<>(new byte[RESERVE]);
        return new Content() {
            @Override
            boolean hasRoom() {
                return reserve.get() != null;
            }

            @Override
            public long size() {
                return bytes.length;
            }

            @Override
            InputStream from(long position) {
                return new ByteArrayInputStream(bytes, (int) Math.min(position, bytes.length), bytes.length);
            }
        };
    }

    public abstract long size() throws IOException;

    abstract InputStream from(long position) throws IOException;

    boolean hasRoom() {
        return true;
    }

    public Pass open() throws IOException {
        return open(0);
    }

    Pass open(long position) throws IOException {
        return new Pass(size(), position, from(position));
    }

    /** Up to so many bytes from a place on. */
    public byte[] read(long position, int count) throws IOException {
        try (InputStream in = open(position)) {
            return in.readNBytes(count);
        }
    }

    /** One reading. It ends in a {@link CancellationException} once its thread is interrupted. */
    public final class Pass extends FilterInputStream {
        private final long size;
        private long position;

        private Pass(long size, long position, InputStream in) {
            super(in);
            this.size = size;
            this.position = position;
        }

        /** The share that has been read. */
        public double progress() {
            return Math.min(1, (double) position / (double) Math.max(1, size));
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            if (!hasRoom()) {
                throw new OutOfMemoryError();
            }
            int count = super.read(target, offset, length);
            position += Math.max(0, count);
            return count;
        }
    }
}
