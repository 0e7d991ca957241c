package dev.snag.core.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.finding.Coverage;
import dev.snag.runtime.race.RecordedElements;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** However a loop ends, the runtime must have recorded exactly the elements that it really touched. */
public class LoopWeaverTest {
    private static final int LOOPS = Integer.getInteger("loops", 400);
    private static final int LENGTH = 90;

    @TempDir
    Path folder;

    /** The oracle: a copy of the class calls this in place of each array instruction. */
    public static final class Log {
        private static final IdentityHashMap<int[], RecordedElements> TOUCHED = new IdentityHashMap<>();

        private Log() {}

        public static int load(int[] array, int index) {
            int value = array[index];
            of(array).accessed().set(index);
            return value;
        }

        public static void store(int[] array, int index, int value) {
            array[index] = value;
            of(array).accessed().set(index);
            of(array).written().set(index);
        }

        static RecordedElements of(int[] array) {
            return TOUCHED.computeIfAbsent(array, key -> new RecordedElements(new BitSet(), new BitSet()));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Outcome(int[] a, int[] b, String thrown) {}

    @Test
    void recordsWhatRandomLoopsTouch() throws Exception {

        FutureTask<Void> test = new FutureTask<>(this::compareWithLog);
        new Thread(test).start();
        test.get();
    }

    private Void compareWithLog() throws Exception {
        RandomLoops random = new RandomLoops(1);
        List<String> methods =
                IntStream.range(0, LOOPS).mapToObj(random::method).toList();
        Path source = Files.writeString(
                folder.resolve(RandomLoops.NAME + ".java"), RandomLoops.classOf(String.join("", methods)));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
                .isZero();
        VerifyingLoader logging = compiled();
        logging.rewrite(LoopWeaverTest::withLog);
        VerifyingLoader woven = compiled();
        woven.weave(false, new Coverage());

        for (int number = 0; number < LOOPS; number++) {
            for (int bound : new int[] {6, 24, LENGTH + 1}) {
                Outcome expected = run(logging, number, bound);
                Outcome actual = run(woven, number, bound);
                assertThat(List.of(
                                actual.thrown,
                                Arrays.toString(actual.a),
                                RecordedElements.of(actual.a),
                                RecordedElements.of(actual.b)))
                        .as("n = %d in %s", bound, methods.get(number))
                        .isEqualTo(List.of(
                                expected.thrown, Arrays.toString(expected.a), Log.of(expected.a), Log.of(expected.b)));
            }
        }
        assertThat(callsTo("left", woven)).as("footprints").isGreaterThan(LOOPS);
        assertThat(callsTo("accessed", woven)).as("guessed strides").isGreaterThan(LOOPS / 10);
        return null;
    }

    private VerifyingLoader compiled() throws Exception {
        VerifyingLoader loader =
                new VerifyingLoader(RandomLoops.NAME, Files.readAllBytes(folder.resolve("Loops.class")));
        loader.add("Loops$Other", Files.readAllBytes(folder.resolve("Loops$Other.class")));
        return loader;
    }

    private static Outcome run(ClassLoader loader, int number, int bound) throws Exception {
        int[] a = IntStream.range(0, LENGTH).toArray();
        int[] b = new int[LENGTH];
        Class<?> type = loader.loadClass(RandomLoops.NAME);
        Object loops = type.getConstructor(int[].class, int[].class).newInstance(a, b);
        try {
            type.getMethod("loop" + number, int[].class, int[].class, int.class).invoke(loops, a, b, bound);
            return new Outcome(a, b, "nothing");
        } catch (InvocationTargetException thrown) {
            return new Outcome(a, b, thrown.getCause().getClass().getName());
        }
    }

    private static byte[] withLog(byte[] original) {
        ClassNode node = new ClassNode();
        new ClassReader(original).accept(node, 0);
        for (MethodNode method : node.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                boolean loads = instruction.getOpcode() == Opcodes.IALOAD;
                if (loads || instruction.getOpcode() == Opcodes.IASTORE) {
                    method.instructions.set(
                            instruction,
                            new MethodInsnNode(
                                    Opcodes.INVOKESTATIC,
                                    Type.getInternalName(Log.class),
                                    loads ? "load" : "store",
                                    loads ? "([II)I" : "([III)V"));
                }
            }
        }
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        return writer.toByteArray();
    }

    private static long callsTo(String hook, VerifyingLoader loader) {
        ClassNode node = new ClassNode();
        new ClassReader(loader.bytesOf(RandomLoops.NAME)).accept(node, 0);
        return node.methods.stream()
                .flatMap(method -> Arrays.stream(method.instructions.toArray()))
                .filter(instruction -> instruction instanceof MethodInsnNode call && call.name.equals(hook))
                .count();
    }
}
