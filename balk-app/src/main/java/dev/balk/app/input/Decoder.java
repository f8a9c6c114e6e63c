package dev.balk.app.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Turns bytes, however an editor saved them, into text with plain spaces and line feeds. */
public final class Decoder {
    private static final char END_OF_FILE_MARK = 0x1a;
    private static final int BYTE_ORDER_MARK = 0xfeff;

    private Decoder() {}

    public static String decode(byte[] content, Origin origin) {
        if (content.length > Limits.BYTES) {
            throw origin.refuse("a model file is limited to " + Limits.MEGABYTES
                    + " MB. Check that this is the right file, or write long lists of rates as levels.");
        }
        String text = characters(content, origin);
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == END_OF_FILE_MARK || text.charAt(end - 1) == 0)) {
            end--;
        }
        if (text.lastIndexOf(0, end - 1) >= 0) {
            throw origin.refuse("it is not a text file. Save the model as plain YAML or JSON, in UTF-8.");
        }
        // Text that passes twice through a Windows line-end conversion ends its lines in CR CR LF.
        return plain(text.substring(0, end)
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n'));
    }

    /** Streams text without its byte-order mark, in the stated encoding or else in the one that its start shows. */
    public static Reader reader(InputStream bytes, @Nullable Charset stated) throws IOException {
        InputStream in = new BufferedInputStream(bytes);
        in.mark(Integer.BYTES);
        Charset charset = stated == null ? charset(in) : stated;
        in.reset();
        PushbackReader text = new PushbackReader(
                charset.equals(StandardCharsets.UTF_8) ? new LenientUtf8(in) : new InputStreamReader(in, charset));
        int first = text.read();
        if (first >= 0 && first != BYTE_ORDER_MARK) {
            text.unread(first);
        }
        return text;
    }

    /** Undoes what word processors and web pages add unseen: special spaces and marks of no width. */
    public static String plain(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case BYTE_ORDER_MARK, 0x200b, 0x200e, 0x200f, 0x2060, 0xad -> {}
                default -> plain.append(Character.getType(c) == Character.SPACE_SEPARATOR ? ' ' : c);
            }
        }
        return plain.toString();
    }

    private static String characters(byte[] content, Origin origin) {
        Charset charset = charset(content);
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(content)).toString();
        } catch (CharacterCodingException e) {
            if (charset.equals(StandardCharsets.UTF_8)) {
                return withLegacyBytes(content.clone());
            }
            throw origin.refuse("it starts as " + charset + " text, but is damaged or is not text."
                    + " Save the model again as plain YAML or JSON, in UTF-8.");
        }
    }

    // Keys and numbers are ASCII in every code page, so a wrong guess can touch only the name.
    private static String withLegacyBytes(byte[] content) {
        for (int i = 1; i < content.length; i++) {
            // In Shift JIS this pair is one character. Left in, the backslash would start an escape in a quoted name.
            if (content[i] == '\\' && (content[i - 1] & 0xe0) == 0x80) {
                content[i] = '?';
            }
        }
        CharBuffer text = CharBuffer.allocate(content.length);
        LenientUtf8.decode(ByteBuffer.wrap(content), text, true);
        // Legacy bytes can pair up by chance into control characters, which YAML forbids.
        return text.flip().toString().replaceAll("[\\x80-\\x9f]", "?");
    }

    // Two ASCII bytes settle it, and a short first line on a pipe may have no more.
    private static Charset charset(InputStream in) throws IOException {
        byte[] pair = in.readNBytes(2);
        in.reset();
        boolean ascii = pair.length == 2 && pair[0] > 0 && pair[1] > 0;
        return charset(ascii ? pair : in.readNBytes(Integer.BYTES));
    }

    // By the byte-order mark, or by the zeros around a first ASCII character: YAML 1.2, section 5.2.
    private static Charset charset(byte[] content) {
        int head = head(content);
        if (head == 0xfeff || head >>> 8 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (head == 0xfffe0000 || (head & 0xffffff) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (head >>> 16 == 0xfeff || head >>> 24 == 0) {
            return StandardCharsets.UTF_16BE;
        }
        if (head >>> 16 == 0xfffe || (head & 0xff0000) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private static int head(byte[] content) {
        int head = 0;
        for (int i = 0; i < Integer.BYTES; i++) {
            head = (head << 8) | (i < content.length ? content[i] & 0xff : ' ');
        }
        return head;
    }
}
