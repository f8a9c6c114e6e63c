package dev.balk.app.web;

import dev.balk.equilibrium.Solver;

/** Reads a log or a table that the page sends. */
final class LogUpload {
    static final int MOST_BYTES = 32 * 1024 * 1024;
    static final String TOO_LARGE = "the page takes files of up to 32 MB. Use 'balk fit' for a larger one.";

    private LogUpload() {}

    /** The options are the URL's query. */
    static Reply answer(byte[] content, Query options, Solver solver) {
        return Reply.refusal(404, "there is no such action.");
    }
}
