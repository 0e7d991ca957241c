package dev.snag.demo.snapshot;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An array of registers that can be read all at once, by the double collect of Afek and others (1993).
 *
 * <p>{@code update} is wait-free. {@code scan} is obstruction-free: it ends once it runs alone for two passes, but
 * updates can starve it. Since only a finished update makes it try again, the object as a whole is lock-free. Each update stores a new box, so two passes that find the same boxes prove that no register
 * changed between them, even back to an equal value.
 */
public class DoubleCollectSnapshot<E> {
    private static final VarHandle REGISTERS = MethodHandles.arrayElementVarHandle(Object[].class);

    /** It compares by identity. */
    static final class Box<E> {
        final E value;

        Box(E value) {
            this.value = value;
        }
    }

    private final Object[] registers;

    public DoubleCollectSnapshot(int size, E initial) {
        registers = new Object[size];
        Arrays.fill(registers, new Box<>(initial));
    }

    public void update(int index, E value) {
        REGISTERS.setVolatile(registers, index, new Box<>(value)); // linearization point
    }

    /** The values of all registers at one moment. */
    public List<E> scan() {
        return stableCollect().stream().map(box -> box.value).toList();
    }

    List<Box<E>> stableCollect() {
        List<Box<E>> earlier;
        List<Box<E>> later = collect();
        do {
            earlier = later; // linearization point of scan: between the last two passes
            later = collect();
        } while (!later.equals(earlier));
        return later;
    }

    final List<Box<E>> collect() {
        List<Box<E>> boxes = new ArrayList<>(registers.length);
        for (int i = 0; i < registers.length; i++) {
            boxes.add(read(i));
        }
        return boxes;
    }

    @SuppressWarnings("unchecked") // Only boxes of E are stored.
    Box<E> read(int index) {
        return (Box<E>) REGISTERS.getVolatile(registers, index);
    }
}
