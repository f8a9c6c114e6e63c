package dev.balk.app.input.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * The entries of a zip file, as in PKWARE's APPNOTE.TXT, sections 4.3 and 4.5.3. The JDK's ZipFile reads only from disk,
 * and its ZipInputStream fails on the entries of a workbook that was written as a stream.
 */
final class ZipDirectory {
    private static final int LOCAL_HEADER = 0x04034b50;
    private static final int CENTRAL_HEADER = 0x02014b50;
    private static final int END = 0x06054b50;
    private static final int END_64 = 0x06064b50;
    private static final int END_64_LOCATOR = 0x07064b50;
    // A number with this value is in the entry's Zip64 field.
    private static final long LARGE = 0xffff_ffffL;
    private static final int STORED = 0;
    private static final int DEFLATED = 8;
    private static final int MOST_ENTRIES = 100_000;
    private static final int BLOCK = 1 << 13;

    /** Its size and checksum are those of its unpacked bytes, as the file claims them. */
    record Entry(String name, int method, long size, long crc, long position) {}

    private ZipDirectory() {}

    static List<Entry> entries(Content zip) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (InputStream in = new BufferedInputStream(zip.open(start(zip)))) {
            for (ByteBuffer header = record(in.readNBytes(46));
                    header.getInt(0) == CENTRAL_HEADER;
                    header = record(in.readNBytes(46))) {
                require(entries.size() < MOST_ENTRIES);
                entries.add(entry(header, in));
            }
        } catch (IndexOutOfBoundsException cutShort) {
            throw new ZipException();
        }
        return entries;
    }

    /** Where the central directory starts. The record that says so is followed by a comment, which may look like one. */
    private static long start(Content zip) throws IOException {
        int length = (int) Math.min(zip.size(), 20 + 22 + 0xffff);
        ByteBuffer tail = record(zip.read(zip.size() - length, length));
        for (int end = length - 22; end >= 0; end--) {
            if (tail.getInt(end) == END) {
                long start = named(zip, tail, end);
                if (startsWith(zip, start, CENTRAL_HEADER)) {
                    return start;
                }
            }
        }
        throw new ZipException();
    }

    private static long named(Content zip, ByteBuffer tail, int end) throws IOException {
        return end >= 20 && tail.getInt(end - 20) == END_64_LOCATOR && startsWith(zip, tail.getLong(end - 12), END_64)
                ? record(zip.read(tail.getLong(end - 12), 56)).getLong(48)
                : unsigned(tail, end + 16);
    }

    private static boolean startsWith(Content zip, long position, int signature) throws IOException {
        return position >= 0
                && position <= zip.size() - Integer.BYTES
                && record(zip.read(position, Integer.BYTES)).getInt(0) == signature;
    }

    private static Entry entry(ByteBuffer header, InputStream in) throws IOException {
        String name = new String(in.readNBytes(header.getChar(28)), ISO_8859_1);
        ByteBuffer extra = record(in.readNBytes(header.getChar(30)));
        in.skipNBytes(header.getChar(32));
        // The size, the packed size and the position, in the order of the Zip64 field.
        long[] numbers = {unsigned(header, 24), unsigned(header, 20), unsigned(header, 42)};
        for (int field = 0; field + 4 <= extra.limit(); field += 4 + extra.getChar(field + 2)) {
            for (int i = 0, at = field + 4; extra.getChar(field) == 1 && i < numbers.length; i++) {
                if (numbers[i] == LARGE) {
                    numbers[i] = extra.getLong(at);
                    at += Long.BYTES;
                }
            }
        }
        require(numbers[0] >= 0);
        return new Entry(name, header.getChar(10), numbers[0], unsigned(header, 16), numbers[2]);
    }

    /** An entry's bytes, unpacked. The caller checks them against its size and checksum. */
    static InputStream open(Content zip, Entry entry) throws IOException {
        ByteBuffer header = record(zip.read(within(zip, entry.position()), 30));
        require(header.limit() == 30 && header.getInt(0) == LOCAL_HEADER);
        require(entry.method() == STORED || entry.method() == DEFLATED);
        InputStream packed = zip.open(entry.position() + 30 + header.getChar(26) + header.getChar(28));
        if (entry.method() == STORED) {
            return new Stored(packed, entry.size());
        }
        return new InflaterInputStream(packed, new Inflater(true), BLOCK) {
            @Override
            public void close() throws IOException {
                inf.end();
                super.close();
            }
        };
    }

    private static final class Stored extends FilterInputStream {
        private long left;

        Stored(InputStream in, long size) {
            super(in);
            left = size;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = left == 0 ? -1 : in.read(target, offset, (int) Math.min(length, left));
            left -= Math.max(0, count);
            return count;
        }
    }

    private static ByteBuffer record(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static long unsigned(ByteBuffer record, int at) {
        return Integer.toUnsignedLong(record.getInt(at));
    }

    private static long within(Content zip, long position) throws IOException {
        require(position >= 0 && position < zip.size());
        return position;
    }

    private static void require(boolean sound) throws ZipException {
        if (!sound) {
            throw new ZipException();
        }
    }
}
