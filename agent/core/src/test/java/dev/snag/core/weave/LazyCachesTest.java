package dev.snag.core.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

class LazyCachesTest {
    @ParameterizedTest
    @CsvSource({
        "plain, number",
        "localCopy, number",
        "zeroAvoided, number",
        "earlyReturn, text",
        "conditionalExpression, text",
        "floatingPoint, ratio",
        "staticField, shared"
    })
    void isACache(String shape, String field) throws IOException {
        assertThat(cachesIn(shape)).containsExactly(Type.getInternalName(CacheShapes.class) + "." + field);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "booleanFlag",
                "intFlag",
                "counter",
                "setter",
                "tearingLong",
                "tearingDouble",
                "unguardedSecondStore",
                "refilledWhenStale",
                "storedWhenFull",
                "guardedByAnotherField",
                "storedInAHandler",
                "guardedByAnotherObject"
            })
    void isNoCache(String shape) throws IOException {
        assertThat(cachesIn(shape)).isEmpty();
    }

    private static Set<String> cachesIn(String shape) throws IOException {
        ClassNode node = new ClassNode();
        try (InputStream in = CacheShapes.class.getResourceAsStream("CacheShapes.class")) {
            new ClassReader(in).accept(node, ClassReader.EXPAND_FRAMES);
        }
        return LazyCaches.in(node.methods.stream()
                .filter(method -> method.name.equals(shape))
                .findFirst()
                .orElseThrow());
    }
}
