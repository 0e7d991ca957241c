package dev.snag.core.explore;

import dev.snag.runtime.explore.Footprint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/** A toy program on a few cells and locks, which runs under a strategy with no real threads. */
final class Machine {
    enum Kind {
        READ,
        WRITE,
        /** Writes only a cell that is zero. */
        CLAIM,
        /** Reads, and skips the next access if the cell is set. */
        BRANCH,
        LOCK,
        UNLOCK
    }

    record Instruction(Kind kind, int target) {}

    private static final int CELLS = 3;
    private static final int LOCKS = 2;

    /** The thread of each step so far. */
    final List<Integer> order = new ArrayList<>();

    int preemptions;

    private final List<List<Instruction>> program;
    private final int[] memory = new int[CELLS + LOCKS];
    private final int[] next;
    private final long[] seen;

    Machine(List<List<Instruction>> program) {
        this.program = program;
        this.next = new int[program.size()];
        this.seen = new long[program.size()];
    }

    static List<List<Instruction>> randomProgram(Random random) {
        int threads = 2 + random.nextInt(2);
        List<List<Instruction>> program = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
            List<Instruction> code = new ArrayList<>();
            for (int i = 0; i < 5 - threads; i++) {
                code.add(new Instruction(Kind.values()[random.nextInt(4)], random.nextInt(CELLS)));
            }
            for (int lock = random.nextInt(LOCKS + 1); lock < LOCKS; lock++) {
                int from = random.nextInt(code.size() + 1);
                code.add(from + random.nextInt(code.size() + 1 - from), new Instruction(Kind.UNLOCK, CELLS + lock));
                code.add(from, new Instruction(Kind.LOCK, CELLS + lock));
            }
            program.add(code);
        }
        return program;
    }

    /** Null at the end, which may be a deadlock. */
    Strategy.Choice choice() {
        BitSet ready = new BitSet();
        for (int thread = 0; thread < next.length; thread++) {
            Instruction instruction = peek(thread);
            ready.set(
                    thread, instruction != null && (instruction.kind != Kind.LOCK || memory[instruction.target] == 0));
        }
        int last = order.isEmpty() ? Strategy.NOBODY : order.get(order.size() - 1);
        int running = last != Strategy.NOBODY && ready.get(last) ? last : Strategy.NOBODY;
        return ready.isEmpty()
                ? null
                : new Strategy.Choice(ready, new BitSet(), new BitSet(), running, Strategy.NOBODY);
    }

    Footprint step(int thread) {
        preemptions += choice().preempts(thread) ? 1 : 0;
        order.add(thread);
        Instruction instruction = program.get(thread).get(next[thread]++);
        int old = memory[instruction.target];
        boolean writes = instruction.kind != Kind.READ
                && instruction.kind != Kind.BRANCH
                && (instruction.kind != Kind.CLAIM || old == 0);
        if (writes) {
            memory[instruction.target] = instruction.kind == Kind.UNLOCK ? 0 : thread + 1;
        }
        if (instruction.kind != Kind.WRITE) {
            seen[thread] = seen[thread] * 8 + old + 1;
        }
        if (instruction.kind == Kind.BRANCH && old != 0 && peek(thread) != null && peek(thread).target < CELLS) {
            next[thread]++;
        }
        Footprint footprint = new Footprint();
        footprint.add(instruction.target, writes ? Footprint.WRITES : Footprint.READS);
        return footprint;
    }

    Machine run(Strategy strategy) {
        for (Strategy.Choice choice = choice(); choice != null; choice = choice()) {
            int thread = strategy.choose(choice);
            strategy.stepped(step(thread));
            Instruction following = peek(thread);
            strategy.intends(
                    thread,
                    following == null ? -1 : following.target,
                    following != null && following.kind != Kind.READ && following.kind != Kind.BRANCH);
        }
        for (int thread = 0; thread < next.length; thread++) {
            if (peek(thread) != null) {
                strategy.leftBehind(thread);
            }
        }
        return this;
    }

    int stepsOf(int thread) {
        return (int) order.stream().filter(each -> each == thread).count();
    }

    String outcome() {
        return Arrays.toString(memory) + Arrays.toString(seen) + Arrays.toString(next);
    }

    private Instruction peek(int thread) {
        return next[thread] < program.get(thread).size() ? program.get(thread).get(next[thread]) : null;
    }
}
