package dev.balk.app.batch;

import java.util.Optional;

/** Ends this process when the one that started it has ended, even by a signal that left it no time to clear up. */
public final class ParentWatch extends Thread {
    private static final long MILLIS = 250;

    private final long parent;

    public ParentWatch(long parent) {
        super("balk-parent");
        this.parent = parent;
        setDaemon(true);
    }

    /** A dead process that nobody has reaped still counts as alive, but it has lost its children. */
    public boolean descends() {
        Optional<ProcessHandle> ancestor = ProcessHandle.current().parent();
        while (ancestor.isPresent() && ancestor.get().pid() != parent) {
            ancestor = ancestor.get().parent();
        }
        return ancestor.isPresent();
    }

    @Override
    public void run() {
        try {
            while (descends()) {
                Thread.sleep(MILLIS);
            }
            System.exit(0);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
