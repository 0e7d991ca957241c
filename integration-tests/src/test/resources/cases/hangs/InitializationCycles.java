// why: Classes that need each other to be initialised are a finding once unordered threads have come in by both ends, and only then.
// options: detect=deadlocks
// expect: lock-order subject=*Circle*Shape threads=shape-user,circle-user mentions=subclass
// expect: lock-order subject=*Leaf*Node threads=leaf-user,node-user
// expect: lock-order subject=*Formats*Units threads=units-user,formats-user
// expect: lock-order subject=*Codec*GzipCodec threads=codec-user,gzip-user

import java.util.concurrent.Semaphore;

public class InitializationCycles {
    static final Object GATE = new Object();

    static class Shape {
        static final Shape DEFAULT = new Circle();
    }

    static class Circle extends Shape {}

    static class Node {
        static final Node EMPTY = Leaf.of();
    }

    static class Leaf extends Node {
        static Leaf of() {
            return new Leaf();
        }
    }

    static class Units {
        static final String[] NAMES = {"m"};
        static final Object FORMAT = Formats.PLAIN;
    }

    static class Formats {
        static final Object PLAIN = describe();

        static Object describe() {
            return Units.NAMES[0];
        }
    }

    static class Codec {
        static final Codec[] ALL = {new GzipCodec(), new PlainCodec()};
    }

    static class GzipCodec extends Codec {}

    static class PlainCodec extends Codec {}

    static class SameEnd {
        static final SameEnd DEFAULT = new SameEndSub();
    }

    static class SameEndSub extends SameEnd {}

    static class Ordered {
        static final Ordered DEFAULT = new OrderedSub();
    }

    static class OrderedSub extends Ordered {}

    static class Gated {
        static final Gated DEFAULT = new GatedSub();
    }

    static class GatedSub extends Gated {}

    static class Passed {
        static final Passed DEFAULT = new PassedSub();

        Passed copy() {
            return new PassedSub();
        }
    }

    static class PassedSub extends Passed {}

    static class OneWay {
        static final Object HELPER = new Helper();
    }

    static class Helper {
        static final Object NAME = new Object();
    }

    static class Shared {
        static final Shared DEFAULT = new SharedSub();
    }

    static class SharedSub extends Shared {}

    static class Pooled {
        final Shared shared = Shared.DEFAULT;

        void work() {
            new SharedSub();
        }
    }

    static volatile Passed passed;
    static volatile Pooled pooled;

    public static void main(String[] args) throws Exception {
        inTurn("shape-user", () -> use(Shape.DEFAULT), "circle-user", () -> new Circle());
        inTurn("leaf-user", () -> Leaf.of(), "node-user", () -> use(Node.EMPTY));
        inTurn("units-user", () -> use(Units.FORMAT), "formats-user", () -> use(Formats.PLAIN));
        inTurn("codec-user", () -> use(Codec.ALL), "gzip-user", () -> new GzipCodec());

        inTurn("first", () -> use(SameEnd.DEFAULT), "second", () -> {
            use(SameEnd.DEFAULT);
            new SameEndSub();
        });
        use(Ordered.DEFAULT);
        inTurn("first", () -> new OrderedSub(), "second", () -> use(Ordered.DEFAULT));
        inTurn("first", () -> gated(() -> use(Gated.DEFAULT)), "second", () -> gated(() -> new GatedSub()));
        inTurn("first", () -> passed = Passed.DEFAULT, "second", () -> passed.copy());
        inTurn("first", () -> pooled = new Pooled(), "second", () -> pooled.work());
        inTurn("first", () -> use(OneWay.HELPER), "second", () -> use(Helper.NAME));
        System.out.println("done");
    }

    static void use(Object value) {}

    static void gated(Runnable work) {
        synchronized (GATE) {
            work.run();
        }
    }

    /** The semaphore keeps this run from deadlocking, but excuses nothing. */
    static void inTurn(String firstName, Runnable first, String secondName, Runnable second) throws Exception {
        Semaphore turn = new Semaphore(0);
        Thread later = new Thread(() -> {
            turn.acquireUninterruptibly();
            second.run();
        }, secondName);
        later.start();
        new Thread(() -> {
            first.run();
            turn.release();
        }, firstName).start();
        later.join();
    }
}
