package dev.snag.benchmarks.hooks;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** An access takes its fast path within an epoch, and its slow path after a release: subtract {@link #volatileWrite}. */
@State(Scope.Thread)
public class Accesses {
    private final int[] cells = new int[1_000];
    private final List<Integer> list = new ArrayList<>(List.of(1));
    private int field;
    private volatile int flag;

    /** Until the first release, all of the above is newborn. */
    @Setup
    public void release() {
        flag = 1;
    }

    @Benchmark
    public void nothing() {}

    @Benchmark
    public int volatileRead() {
        return flag;
    }

    @Benchmark
    public void volatileWrite() {
        release();
    }

    @Benchmark
    public int fieldSameEpoch() {
        return field++;
    }

    @Benchmark
    public int fieldAfterRelease() {
        release();
        return field++;
    }

    @Benchmark
    public int elementSameEpoch() {
        return cells[7];
    }

    @Benchmark
    public int elementAfterRelease() {
        release();
        return cells[7];
    }

    @Benchmark
    public int loopOf1000AfterRelease() {
        release();
        int sum = 0;
        for (int cell : cells) {
            sum += cell;
        }
        return sum;
    }

    @Benchmark
    public int[] newArrayNewborn() {
        int[] made = new int[4];
        made[1] = 1;
        return made;
    }

    @Benchmark
    public int[] newArrayAfterRelease() {
        int[] made = new int[4];
        release();
        made[1] = 1;
        return made;
    }

    @Benchmark
    public int listSameEpoch() {
        return list.get(0);
    }

    @Benchmark
    public int listAfterRelease() {
        release();
        return list.get(0);
    }
}
