package dev.balk.app.web.exchange;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The few results that were last asked for. */
public final class Recent<K, V> {
    private final int most;
    private final Map<K, V> kept = new LinkedHashMap<>(16, 0.75f, true);

    public Recent(int most) {
        this.most = most;
    }

    // The work runs without the lock, since a thread that waited for another could not be cancelled.
    public V get(K key, Supplier<V> work) {
        synchronized (kept) {
            V known = kept.get(key);
            if (known != null) {
                return known;
            }
        }
        V made = work.get();
        synchronized (kept) {
            kept.put(key, made);
            if (kept.size() > most) {
                kept.remove(kept.keySet().iterator().next());
            }
        }
        return made;
    }
}
