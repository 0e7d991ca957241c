package warehouse;

import org.apache.commons.lang3.mutable.MutableInt;

/** Shares an object of a library that is not thread-safe. */
public final class Scales {
    private final MutableInt weight = new MutableInt();

    public void load() {
        weight.increment();
    }
}
