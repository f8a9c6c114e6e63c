package dev.balk.app.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Streams UTF-8, and takes each byte that is not UTF-8 as Windows-1252. */
final class LenientUtf8 extends Reader {
    private static final int SIZE = 1 << 16;
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private final InputStream in;

    private final ByteBuffer bytes = ByteBuffer.allocate(SIZE);
    private final CharBuffer text = CharBuffer.allocate(SIZE).flip();

    LenientUtf8(InputStream in) {
        this.in = in;
    }

    /** Unless these are the last bytes, an unfinished character is left among them. */
    static void decode(ByteBuffer bytes, CharBuffer text, boolean last) {
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        while (utf8.decode(bytes, text, last).isError()) {
            text.put(new String(new byte[] {bytes.get()}, WESTERN));
        }
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        // It takes what has come, since the writer at the other end of a pipe may be waiting for an answer.
        for (boolean last = false; !last && !text.hasRemaining(); ) {
            int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
            last = read < 0;
            bytes.position(bytes.position() + Math.max(0, read)).flip();
            text.clear();
            decode(bytes, text, last);
            bytes.compact();
            text.flip();
        }
        int count = Math.min(length, text.remaining());
        text.get(target, offset, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
