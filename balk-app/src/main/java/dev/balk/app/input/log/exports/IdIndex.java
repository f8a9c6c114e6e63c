package dev.balk.app.input.log.exports;

/**
 * Numbers ids from 0 as they first appear. It keeps a hash of 64 bits and not the text, so among ten million ids two
 * are confused in about one log out of 370,000.
 */
public final class IdIndex {
    private long[] hashes = new long[64];
    // An id's number plus one, or 0 for a free slot.
    private int[] numbers = new int[64];
    private int size;

    public int size() {
        return size;
    }

    /** The id's number, which is new if the id is. */
    public int number(String id) {
        if (4L * size >= 3L * hashes.length) {
            grow();
        }
        long hash = hash(id);
        int slot = slot(hash);
        if (numbers[slot] == 0) {
            hashes[slot] = hash;
            numbers[slot] = ++size;
        }
        return numbers[slot] - 1;
    }

    /** Adds an id, and tells whether it is new. */
    boolean add(String id) {
        int before = size;
        return number(id) == before;
    }

    boolean contains(String id) {
        return numbers[slot(hash(id))] != 0;
    }

    private int slot(long hash) {
        int slot = (int) hash & (hashes.length - 1);
        while (numbers[slot] != 0 && hashes[slot] != hash) {
            slot = (slot + 1) & (hashes.length - 1);
        }
        return slot;
    }

    private void grow() {
        long[] oldHashes = hashes;
        int[] oldNumbers = numbers;
        hashes = new long[2 * oldHashes.length];
        numbers = new int[hashes.length];
        for (int i = 0; i < oldHashes.length; i++) {
            if (oldNumbers[i] != 0) {
                int slot = slot(oldHashes[i]);
                hashes[slot] = oldHashes[i];
                numbers[slot] = oldNumbers[i];
            }
        }
    }

    private static long hash(String id) {
        long hash = id.length();
        for (int i = 0; i < id.length(); i++) {
            hash = (hash ^ (hash >>> 29) ^ ((long) id.charAt(i) << 8)) * 0x9e3779b97f4a7c15L + 1;
        }
        return hash ^ (hash >>> 32);
    }
}
