package dev.snag.demo.stack;

import dev.snag.check.Models;
import dev.snag.check.Progress;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Subject;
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
                        Progress.LOCK_FREE,
                        treiber(TreiberStack::new),
                        treiber(TreiberStackTwin::new)),
                new Demo(
                        "stamped-stack",
                        "Node-recycling stack with stamped references",
                        "no stamp, so ABA",
                        Demo.Catcher.CHECKER,
                        Progress.LOCK_FREE,
                        recycling(() -> new StampedStack<Integer>(CAPACITY), StampedStack::push, StampedStack::pop),
                        recycling(
                                () -> new StampedStackTwin<Integer>(CAPACITY), StampedStack::push, StampedStack::pop)),
                new Demo(
                        "hazard-stack",
                        "Node-recycling stack with hazard pointers",
                        "no hazard, so ABA",
                        Demo.Catcher.CHECKER,
                        Progress.LOCK_FREE,
                        recycling(HazardPointerStack<Integer>::new, HazardPointerStack::push, HazardPointerStack::pop),
                        recycling(
                                HazardPointerStackTwin<Integer>::new,
                                HazardPointerStack::push,
                                HazardPointerStack::pop)));
    }

    private static Subject treiber(Supplier<TreiberStack<Integer>> factory) {
        return Subject.of(
                () -> Stress.of(factory, Models.stack())
                        .action("push", Stress.between(1, 99), TreiberStack::push)
                        .operation("pop", TreiberStack::pop)
                        .operation("peek", TreiberStack::peek)
                        .operation("toList", StackDemos::snapshot),
                () -> {
                    TreiberStack<Integer> stack = factory.get();
                    Conservation.ofElements(stack::push, stack::pop);
                });
    }

    /** ABA takes several operations by others within one thread's window, so each thread gets more. */
    private static <S> Subject recycling(Supplier<S> factory, BiConsumer<S, Integer> push, Pop<S> pop) {
        return Subject.of(
                () -> Stress.of(factory, Models.stack())
                        .action("push", Stress.between(1, 99), push::accept)
                        .operation("pop", pop::from)
                        .operationsPerThread(5),
                () -> {
                    S stack = factory.get();
                    Conservation.ofElements(item -> push.accept(stack, item), () -> pop.from(stack));
                });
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
