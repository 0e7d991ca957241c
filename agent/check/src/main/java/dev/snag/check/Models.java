package dev.snag.check;

import dev.snag.check.internal.model.ClassModel;
import dev.snag.check.internal.model.Counters;
import dev.snag.check.internal.model.KeyValueStores;
import dev.snag.check.internal.model.Registers;
import dev.snag.check.internal.model.Sequences;
import dev.snag.check.internal.model.Tables;
import java.util.function.Supplier;

/** Ready models. Each prints as its name. An operation that a model does not list is refused. */
public final class Models {
    private Models() {}

    /**
     * Starts as null: {@code read()} or {@code get()}, and {@code write(value)} or {@code set(value)}. With a key as an
     * extra first argument, each key is a register of its own.
     */
    public static Model<?> register() {
        return Registers.plain();
    }

    /** A {@link #register} that also has {@code cas(expected, value)}, or {@code compareAndSet}, returning a boolean. */
    public static Model<?> casRegister() {
        return Registers.withCas();
    }

    /**
     * Starts as zero: {@code read()} or {@code get()}; {@code add(n)}, {@code increment()} and {@code decrement()},
     * which return nothing; and {@code AtomicLong}'s {@code getAndAdd}, {@code addAndGet} and their kin.
     */
    public static Model<?> counter() {
        return Counters.model();
    }

    /**
     * First in, first out, and unbounded: {@code enqueue(x)} returns nothing, {@code offer(x)} and {@code add(x)} true.
     * When it is empty, {@code dequeue()}, {@code poll()} and {@code peek()} return null, while {@code remove()} and
     * {@code element()} throw. It also has {@code size()}, {@code isEmpty()} and {@code toList()}.
     */
    public static Model<?> queue() {
        return Sequences.queue();
    }

    /**
     * Last in, first out: {@code push(x)} returns nothing. When it is empty, {@code pop()}, {@code poll()} and
     * {@code peek()} return null. It also has {@code size()}, {@code isEmpty()} and {@code toList()}, top first.
     */
    public static Model<?> stack() {
        return Sequences.stack();
    }

    /**
     * As in {@code java.util.Set}: {@code add}, {@code remove}, {@code contains}, {@code size} and {@code isEmpty}.
     * {@code read()} returns all elements.
     */
    public static Model<?> set() {
        return Tables.set();
    }

    /**
     * As in {@code ConcurrentMap}: {@code get}, {@code containsKey}, {@code put}, {@code putIfAbsent}, both forms of
     * {@code remove} and {@code replace}, {@code size} and {@code isEmpty}.
     */
    public static Model<?> map() {
        return Tables.map();
    }

    /**
     * Each key starts as the empty string: {@code get(key)}, and {@code put(key, text)} and {@code append(key, text)},
     * which return nothing.
     */
    public static Model<?> keyValueStore() {
        return KeyValueStores.model();
    }

    /**
     * A plain single-threaded class as the model. A call runs the method of its name, and what that returns or throws
     * is the outcome. The class must be deterministic, and need not have {@code equals} or a copy constructor.
     *
     * @param factory makes a new object in the initial state each time
     */
    public static Model<?> of(Supplier<?> factory) {
        return new ClassModel(factory);
    }
}
