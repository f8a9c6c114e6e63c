package dev.balk.app.terminal;

/** Wakes a progress line every second, so that it can speak while the work reports nothing. */
final class Ticker extends Thread {
    private static final long MILLIS = 1000;

    private final ProgressLine line;

    Ticker(ProgressLine line) {
        super("balk-ticker");
        this.line = line;
        setDaemon(true);
    }

    @Override
    public void run() {
        try {
            do {
                Thread.sleep(MILLIS);
            } while (line.tick());
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
