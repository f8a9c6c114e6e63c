package dev.balk.app.input.time;

/** The order of day, month and year in a date such as 01/02/03. */
public enum DateOrder {
    DMY("day first"),
    MDY("month first"),
    YMD("year first");

    public final String words;

    DateOrder(String words) {
        this.words = words;
    }
}
