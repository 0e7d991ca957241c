// why: An excluded class's objects get no shadows of their own, yet checked code that races on their fields is reported,
// why: and checked code that takes turns on them, uses a clone, or fills one for a final field, is not.
// options: excludes=*$Library
// expect: data-race subject=FieldsOfExcludedClass$Library.racy

import java.util.Arrays;

public class FieldsOfExcludedClass {
    static class Library implements Cloneable {
        int racy;
        protected int guarded;
        public int handedOver;
        volatile boolean ready;
        static Frozen latest;

        static void offer(Frozen frozen) {
            latest = frozen;
        }

        static Frozen await() throws InterruptedException {
            while (latest == null) {
                Thread.sleep(1);
            }
            return latest;
        }

        Library copy() {
            try {
                return (Library) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    record Frozen(Library library) {}

    public static void main(String[] args) throws Exception {
        if (Arrays.stream(Library.class.getDeclaredFields())
                .anyMatch(field -> field.isSynthetic() && field.getName().startsWith("racy"))) {
            throw new AssertionError("the excluded class has grown a shadow");
        }
        Library shared = new Library();
        Thread other = new Thread(() -> {
            shared.handedOver = 1;
            shared.ready = true;
            use(shared);
            Library filled = new Library();
            filled.handedOver = 2;
            Library.offer(new Frozen(filled));
        });
        other.start();
        while (!shared.ready) {
            Thread.onSpinWait();
        }
        shared.handedOver++;
        shared.racy++;
        use(shared);
        shared.handedOver += Library.await().library().handedOver;
        other.join();
        System.out.println("done");
    }

    static void use(Library library) {
        library.racy++;
        library.copy().guarded++;
        synchronized (library) {
            library.guarded++;
        }
    }
}
