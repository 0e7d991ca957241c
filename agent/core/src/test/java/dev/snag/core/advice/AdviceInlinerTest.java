package dev.snag.core.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.asm.Advice.Argument;
import net.bytebuddy.asm.Advice.Enter;
import net.bytebuddy.asm.Advice.FieldValue;
import net.bytebuddy.asm.Advice.OnMethodExit;
import net.bytebuddy.asm.Advice.Return;
import net.bytebuddy.asm.Advice.This;
import net.bytebuddy.asm.Advice.Thrown;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.loading.ByteArrayClassLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Byte Buddy's advice is the oracle: each advice here carries both sets of annotations. */
public class AdviceInlinerTest {
    /** The advised classes have a loader of their own, so what they use is public. */
    public static final List<String> EVENTS = new ArrayList<>();

    /** Its methods differ in what makes inlining hard: result sizes, several returns, loops and handlers. */
    public static class Sample {
        private long total = 7;

        public long wide(int seed) {
            total += seed;
            return seed % 2 == 0 ? total : 100 / (seed % 3);
        }

        public long startsWithLoop(int seed) {
            while (seed > 3) {
                seed -= 3;
            }
            return 12 / seed;
        }

        public synchronized long catchesItsOwn(int seed) {
            try {
                return 100 / (seed % 4);
            } catch (ArithmeticException byZero) {
                if (seed > 8) {
                    throw new IllegalStateException(byZero);
                }
                return -1;
            } finally {
                total++;
            }
        }

        public String narrow(int seed) {
            double half = seed / 2.0;
            return seed == 5 ? null : "half " + half + 10 / seed;
        }

        public void nothing(int seed) {
            if (seed < 4) {
                return;
            }
            total = 100 / (seed - 6);
        }
    }

    static final class Around {
        @Advice.OnMethodEnter
        @net.bytebuddy.asm.Advice.OnMethodEnter
        static double enter(
                @Advice.FirstArgument @Argument(0) int seed,
                @Advice.FieldValue("total") @FieldValue("total") long total) {
            for (int i = 0; i < seed % 3; i++) {
                EVENTS.add(String.valueOf(total));
            }
            return seed > 4 ? seed : -total;
        }

        @Advice.OnMethodExit(onThrow = true)
        @OnMethodExit(onThrowable = Throwable.class)
        static void exit(
                @Advice.This @This Object self,
                @Advice.FirstArgument @Argument(0) int seed,
                @Advice.Enter @Enter double entered,
                @Advice.Thrown @Thrown Throwable thrown) {
            EVENTS.add(self.getClass().getName());
            EVENTS.add(String.valueOf(seed + entered));
            try {
                EVENTS.add(thrown.getClass().getName());
            } catch (NullPointerException returned) {
                EVENTS.add("returned");
            }
        }
    }

    static final class SeesResult {
        @Advice.OnMethodExit(onThrow = true)
        @OnMethodExit(onThrowable = Throwable.class)
        static void exit(@Advice.Return @Return long result) {
            EVENTS.add(String.valueOf(result));
        }
    }

    static final class OnlyOnReturn {
        @Advice.OnMethodExit
        @OnMethodExit
        static void exit(@Advice.FieldValue("total") @FieldValue("total") long total) {
            EVENTS.add(String.valueOf(total));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"wide", "startsWithLoop", "catchesItsOwn", "narrow", "nothing"})
    void behavesAsByteBuddysAdviceDoes(String method) throws Exception {
        List<Class<?>> fitting = new ArrayList<>(List.of(Around.class, OnlyOnReturn.class));
        if (Sample.class.getMethod(method, int.class).getReturnType() == long.class) {
            fitting.add(SeesResult.class);
        }
        for (Class<?> advice : fitting) {
            List<String> expected = eventsOf(byByteBuddy(advice, method), method);
            assertThat(eventsOf(inlined(advice, method), method))
                    .as(advice.getSimpleName())
                    .isEqualTo(expected)
                    .isNotEqualTo(eventsOf(original(), method));
        }
    }

    @Test
    void adviceThatDoesNotFitIsRefused() {
        assertThatIllegalStateException()
                .isThrownBy(() -> inlined(SeesResult.class, "narrow"))
                .withMessageContainingAll("Sample.narrow", "Return as long", "java.lang.String");
        assertThatIllegalStateException()
                .isThrownBy(() -> inlined(SeesResult.class, "nothing"))
                .withMessageContaining("absent");
    }

    private static byte[] original() {
        return ClassFileLocator.ForClassLoader.read(Sample.class);
    }

    private static byte[] inlined(Class<?> advice, String name) {
        ClassNode node = new ClassNode();
        new ClassReader(original()).accept(node, ClassReader.EXPAND_FRAMES);
        for (MethodNode method : node.methods) {
            if (method.name.equals(name)) {
                AdviceInliner.inline(
                        AdviceCode.of(advice), 0, new JdkClass(node.name, node.superName, node.fields), method);
            }
        }
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        return writer.toByteArray();
    }

    private static byte[] byByteBuddy(Class<?> advice, String name) {
        return new ByteBuddy()
                .redefine(Sample.class)
                .visit(net.bytebuddy.asm.Advice.to(advice).on(named(name)))
                .make()
                .getBytes();
    }

    private static List<String> eventsOf(byte[] bytes, String method) throws ReflectiveOperationException {
        String name = Sample.class.getName();
        Class<?> type =
                new ByteArrayClassLoader.ChildFirst(Sample.class.getClassLoader(), Map.of(name, bytes)).loadClass(name);
        Object sample = type.getConstructor().newInstance();
        EVENTS.clear();
        for (int seed = 0; seed < 14; seed++) {
            try {
                EVENTS.add("result " + type.getMethod(method, int.class).invoke(sample, seed));
            } catch (InvocationTargetException thrown) {
                EVENTS.add("threw " + thrown.getCause().getClass());
            }
        }
        return List.copyOf(EVENTS);
    }
}
