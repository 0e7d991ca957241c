package dev.snag.core.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.hooks.ArrayHooks;
import dev.snag.runtime.hooks.FieldHooks;
import dev.snag.runtime.hooks.ObjectHooks;
import dev.snag.runtime.thread.Threads;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

class HookSizesTest {
    private static final int INLINED_BY_C1 = 35;
    private static final int INLINED_BY_C2_IF_HOT = 325;

    static Stream<Arguments> hooks() {
        return Stream.of(
                Arguments.of(FieldHooks.class, "read"),
                Arguments.of(FieldHooks.class, "write"),
                Arguments.of(FieldHooks.class, "readStatic"),
                Arguments.of(ArrayHooks.class, "read"),
                Arguments.of(ArrayHooks.class, "write"),
                Arguments.of(ObjectHooks.class, "callAt"),
                Arguments.of(Threads.class, "current"));
    }

    @ParameterizedTest
    @MethodSource("hooks")
    void onlyTheOptimisingCompilerInlinesTheCommonestHooks(Class<?> owner, String name) throws IOException {
        ClassNode node = new ClassNode();
        new ClassReader(owner.getName()).accept(node, 0);
        MethodNode hook = node.methods.stream()
                .filter(method -> method.name.equals(name))
                .findFirst()
                .orElseThrow();
        LabelNode end = new LabelNode();
        hook.instructions.add(end);
        node.accept(new ClassWriter(0));
        assertThat(end.getLabel().getOffset()).isBetween(INLINED_BY_C1 + 1, INLINED_BY_C2_IF_HOT);
    }
}
