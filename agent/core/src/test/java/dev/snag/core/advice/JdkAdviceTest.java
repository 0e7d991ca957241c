package dev.snag.core.advice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.finding.Coverage;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** A JDK that Snag does not know may have renamed a method whose contract it states. */
class JdkAdviceTest {
    private static final String LATCH = CountDownLatch.class.getName();

    @Test
    void aRowThatFitsNoMethodIsReported() throws IOException {
        assertThat(gapsInLatchWithout("countDown")).containsExactly(LATCH + ".countDown");
    }

    @Test
    void methodsWithNoRowAreNotMissed() throws IOException {
        assertThat(gapsInLatchWithout("toString")).isEmpty();
    }

    private static List<String> gapsInLatchWithout(String name) throws IOException {
        ClassNode latch = new ClassNode();
        new ClassReader(LATCH).accept(latch, 0);
        latch.methods.removeIf(method -> method.name.equals(name));
        ClassWriter writer = new ClassWriter(0);
        latch.accept(writer);
        Coverage coverage = new Coverage();

        assertThat(new JdkAdvice(true, true, false, coverage).apply(LATCH, writer.toByteArray()))
                .isNotNull();
        return coverage.summary().skipped().stream().map(Coverage.Skipped::name).toList();
    }
}
