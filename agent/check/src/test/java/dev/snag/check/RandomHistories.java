package dev.snag.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Histories of a simulated object whose operations take effect at a random moment while they run. */
enum RandomHistories {
    REGISTER(Models.register(), "read/0 write/1"),
    CAS_REGISTER(Models.casRegister(), "read/0 write/1 cas/2"),
    KEYED_REGISTERS(Models.casRegister(), "read/1 write/2 cas/3"),
    COUNTER(Models.counter(), "read/0 add/1 getAndIncrement/0 addAndGet/1 decrement/0"),
    QUEUE(Models.queue(), "offer/1 poll/0"),
    WATCHED_QUEUE(Models.queue(), "offer/1 enqueue/1 add/1 poll/0 remove/0 peek/0 element/0 size/0 toList/0"),
    STACK(Models.stack(), "push/1 pop/0"),
    WATCHED_STACK(Models.stack(), "push/1 push/1 pop/0 peek/0 isEmpty/0 toList/0"),
    SET(Models.set(), "add/1 remove/1 contains/1"),
    WATCHED_SET(Models.set(), "add/1 add/1 remove/1 size/0 read/0"),
    MAP(Models.map(), "get/1 put/2 putIfAbsent/2 remove/1 remove/2 replace/2 replace/3 containsKey/1"),
    KV(Models.keyValueStore(), "get/1 get/1 append/2 append/2 append/2 put/2"),
    CLASS(Models.of(ArrayDeque::new), "push/1 offer/1 pop/0 pollLast/0 contains/1 size/0");

    /** Texts of which several sequences give one result. */
    private static final List<String> AMBIGUOUS = List.of("a", "b", "ab", "", "ba");

    /** Arguments are below {@code values}, or below {@code keys} for the first of several. */
    record Shape(int threads, int operations, int keys, int values, double pending) {}

    @SuppressWarnings("ImmutableEnumChecker") // A model is a pure function.
    final Model<?> model;

    private final String signatures;

    RandomHistories(Model<?> model, String signatures) {
        this.model = model;
        this.signatures = signatures;
    }

    Call call(Shape shape, Random random) {
        String[] all = signatures.split(" ", -1);
        String[] signature = all[random.nextInt(all.length)].split("/", -1);
        List<Object> arguments = new ArrayList<>();
        boolean keyed = this == KV || this == MAP || this == KEYED_REGISTERS;
        for (int i = 0; i < Integer.parseInt(signature[1]); i++) {
            int number = random.nextInt(keyed && i == 0 ? shape.keys : shape.values);
            arguments.add(
                    this != KV ? (Object) number : number < AMBIGUOUS.size() ? AMBIGUOUS.get(number) : number + ".");
        }
        return new Call(signature[0], arguments);
    }

    List<Operation> linearizable(Shape shape, Random random) {
        return simulate(model, shape, random);
    }

    /** Gives one completed operation the outcome of another of its name, or a number. That may do no harm. */
    static List<Operation> tampered(List<Operation> history, Random random) {
        List<Operation> copy = new ArrayList<>(history);
        int index = random.nextInt(copy.size());
        Operation victim = copy.get(index);
        List<Outcome> others = history.stream()
                .filter(each -> each.call().name().equals(victim.call().name())
                        && !each.outcome().equals(victim.outcome()))
                .map(Operation::outcome)
                .toList();
        Outcome outcome =
                others.isEmpty() ? Outcome.returned(random.nextInt(3)) : others.get(random.nextInt(others.size()));
        if (!victim.isPending()) {
            copy.set(
                    index, new Operation(victim.thread(), victim.call(), outcome, victim.invoked(), victim.returned()));
        }
        return copy;
    }

    /** Moves each thread in time, which keeps sequential consistency but rarely linearizability. */
    static List<Operation> skewed(List<Operation> history, Random random) {
        Map<String, Integer> shifts = new HashMap<>();
        return history.stream()
                .map(each -> {
                    int shift = shifts.computeIfAbsent(each.thread(), thread -> random.nextInt(12));
                    return new Operation(
                            each.thread(),
                            each.call(),
                            each.outcome(),
                            each.invoked() + shift,
                            each.isPending() ? Long.MAX_VALUE : each.returned() + shift);
                })
                .toList();
    }

    private <S> List<Operation> simulate(Model<S> object, Shape shape, Random random) {
        List<Operation> done = new ArrayList<>();
        Operation[] running = new Operation[shape.threads];
        Outcome[] outcomes = new Outcome[shape.threads];
        S state = object.initial();
        int begun = 0;
        for (long time = 0; done.size() < shape.operations; time++) {
            int thread = random.nextInt(shape.threads);
            Operation operation = running[thread];
            if (operation == null) {
                running[thread] =
                        begun++ < shape.operations ? Operation.pending("t" + thread, call(shape, random), time) : null;
                outcomes[thread] = null;
            } else if (random.nextDouble() < shape.pending / 2) {
                done.add(operation);
                running[thread] = null;
            } else if (outcomes[thread] == null) {
                Model.Step<S> step = object.apply(state, operation.call());
                state = step.state();
                outcomes[thread] = step.outcome();
            } else {
                done.add(new Operation(
                        operation.thread(), operation.call(), outcomes[thread], operation.invoked(), time));
                running[thread] = null;
            }
        }
        return done;
    }
}
