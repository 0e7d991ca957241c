package dev.snag.it.programs.faults;

import java.io.IOException;
import java.io.InputStream;

/** Defines a class with as little stack left as the JVM needs for that, which is less than any agent needs. */
public final class LateClass {
    public static final String PAYLOAD = "dev.snag.it.programs.faults.LateClass$Payload";

    private LateClass() {}

    public static void main(String[] args) throws IOException {
        byte[] bytes;
        try (InputStream in = LateClass.class.getResourceAsStream("LateClass$Payload.class")) {
            bytes = in.readAllBytes();
        }
        // A JDK class that is first used at the end of the stack can break for good, with or without Snag.
        Class<?> early = new Definer().define(bytes);
        Class<?> late = defineAtTheBottom(new Definer(), bytes);
        System.out.println(early.getName().equals(late.getName()) ? "done" : late);
    }

    @SuppressWarnings("InfiniteRecursion")
    private static Class<?> defineAtTheBottom(Definer definer, byte[] bytes) {
        try {
            return defineAtTheBottom(definer, bytes);
        } catch (StackOverflowError noRoom) {
            return definer.define(bytes);
        }
    }

    private static final class Definer extends ClassLoader {

        Definer() {
            super(null);
        }

        /** An overflow may strike when the class is already there. */
        Class<?> define(byte[] bytes) {
            Class<?> defined = findLoadedClass(PAYLOAD);
            return defined != null ? defined : defineClass(PAYLOAD, bytes, 0, bytes.length);
        }
    }

    /** It is only ever read as a file. */
    static final class Payload {}
}
