import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Uses static state in many ways, and appends what it saw to a file: each run must write the same line. */
public class FreshStatics {
    static final List<Object> SEEN = new ArrayList<>();
    static long runs;

    @Retention(RetentionPolicy.RUNTIME)
    @interface Tinted {
        Colour value();
    }

    enum Colour {
        RED,
        BLUE {};

        int uses;
    }

    interface Registry {
        List<String> NAMES = new ArrayList<>(List.of(note("Registry")));
    }

    interface Mixin {
        Object MARK = note("Mixin");

        default void mix() {}
    }

    static class Base implements Registry {
        static int inherited = note("Base").length();
    }

    static class Derived extends Base implements Mixin {
        static {
            note("Derived");
        }

        Derived(Object argument) {}
    }

    @Tinted(Colour.BLUE)
    static class Bare {
        static double total;
    }

    static class Named {
        static {
            note("Named");
        }
    }

    static class Reflected {
        static long value = note("Reflected").length();
    }

    static class Broken {
        static int value = Integer.parseInt(note("Broken"));
    }

    static String note(String event) {
        SEEN.add(event);
        return event;
    }

    public static void main(String[] args) throws Exception {
        SEEN.add(List.of(++runs, Bare.total += 1.5, Derived.inherited++));
        new Derived(note("argument"));
        Derived.NAMES.add("more");
        SEEN.add(Registry.NAMES);
        SEEN.add(Colour.valueOf("RED").uses++);
        SEEN.add(EnumSet.allOf(Colour.class).iterator().next() == Colour.RED);
        SEEN.add(Bare.class.getAnnotation(Tinted.class).value() == Colour.BLUE);
        Class.forName("FreshStatics$Named", false, Bare.class.getClassLoader());
        note("loaded");
        Class.forName("FreshStatics$Named", true, Bare.class.getClassLoader());
        Reflected.class.getDeclaredField("value").setLong(null, 3);
        SEEN.add(note("set") + Reflected.value);
        for (int i = 0; i < 2; i++) {
            try {
                SEEN.add(Broken.value);
            } catch (LinkageError expected) {
                SEEN.add(expected.getClass().getSimpleName());
            }
        }
        AtomicInteger shared = new AtomicInteger();
        Thread other = new Thread(shared::incrementAndGet);
        other.start();
        shared.incrementAndGet();
        other.join();
        Files.writeString(Path.of(args[0]), SEEN + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
}
