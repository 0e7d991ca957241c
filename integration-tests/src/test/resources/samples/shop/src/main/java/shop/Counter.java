package shop;

/** Not thread-safe. */
public final class Counter {
    private int value;

    public void increment() {
        value++;
    }

    public synchronized void incrementSafely() {
        value++;
    }

    public int value() {
        return value;
    }
}
