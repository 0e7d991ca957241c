package dev.snag.demo.stack;

import dev.snag.check.Models;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Demo;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The stacks under test. */
public final class StackDemos {
    private static final int CAPACITY = 64;

    private StackDemos() {}

    public static List<Demo> all() {
        return List.of(
                new Demo(
                        "treiber-stack",
                        "Treiber stack",
                        "push stores the head without a CAS",
                        Demo.Catcher.CHECKER,
                        seed -> treiber(TreiberStack::new, seed),
                        seed -> treiber(TreiberStackTwin::new, seed)),
                new Demo(
                        "stamped-stack",
                        "Node-recycling stack with stamped references",
                        "no stamp, so ABA",
                        Demo.Catcher.CHECKER,
                        seed -> recycling(
                                () -> new StampedStack<Integer>(CAPACITY), StampedStack::push, StampedStack::pop, seed),
                        seed -> recycling(
                                () -> new StampedStackTwin<Integer>(CAPACITY),
                                StampedStack::push,
                                StampedStack::pop,
                                seed)),
                new Demo(
                        "hazard-stack",
                        "Node-recycling stack with hazard pointers",
                        "no hazard, so ABA",
                        Demo.Catcher.CHECKER,
                        seed -> recycling(
                                HazardPointerStack<Integer>::new,
                                HazardPointerStack::push,
                                HazardPointerStack::pop,
                                seed),
                        seed -> recycling(
                                HazardPointerStackTwin<Integer>::new,
                                HazardPointerStack::push,
                                HazardPointerStack::pop,
                                seed)));
    }

    private static void treiber(Supplier<TreiberStack<Integer>> factory, long seed) {
        Demo.stress(factory, Models.stack(), seed)
                .action("push", Stress.between(1, 99), TreiberStack::push)
                .operation("pop", TreiberStack::pop)
                .operation("peek", TreiberStack::peek)
                .operation("toList", StackDemos::snapshot)
                .run();
        TreiberStack<Integer> stack = factory.get();
        Conservation.ofElements(stack::push, stack::pop);
    }

    /** ABA takes several operations by others within one thread's window, so each thread gets more. */
    private static <S> void recycling(Supplier<S> factory, BiConsumer<S, Integer> push, Pop<S> pop, long seed) {
        Demo.stress(factory, Models.stack(), seed)
                .action("push", Stress.between(1, 99), push::accept)
                .operation("pop", pop::from)
                .operationsPerThread(5)
                .run();
        S stack = factory.get();
        Conservation.ofElements(item -> push.accept(stack, item), () -> pop.from(stack));
    }

    private static List<Integer> snapshot(TreiberStack<Integer> stack) {
        List<Integer> items = new ArrayList<>();
        stack.forEach(items::add);
        return items;
    }

    private interface Pop<S> {
        @Nullable
        Integer from(S stack);
    }
}
