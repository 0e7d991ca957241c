package dev.snag.it.programs;

/** Races only on a lazily cached hash, which earns a note. */
public final class LazyCache {
    private int hash;

    private LazyCache() {}

    public static void main(String[] args) throws InterruptedException {
        LazyCache cache = new LazyCache();
        Threads.together("left", cache::hash, "right", cache::hash);
    }

    int hash() {
        int known = hash;
        if (known == 0) {
            known = getClass().getName().hashCode();
            hash = known;
        }
        return known;
    }
}
