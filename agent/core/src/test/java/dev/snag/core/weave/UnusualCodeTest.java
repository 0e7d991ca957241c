package dev.snag.core.weave;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.finding.Coverage;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Shapes from published libraries that are easy to weave into something that the JVM rejects. */
class UnusualCodeTest {
    /** As in H2 and Ant: the catch block begins just as the handler that releases the monitor does. */
    static final class CatchLeavesMonitor {
        synchronized void pause(Object lock, boolean[] due) {
            synchronized (lock) {
                try {
                    while (!due[0]) {
                        lock.wait();
                    }
                } catch (InterruptedException stopped) {
                    return;
                }
            }
            due[0] = false;
        }
    }

    @Test
    void aCatchBlockThatLeavesAMonitorIsNotItsHandler() throws IOException, ClassNotFoundException {
        try (InputStream in = getClass().getResourceAsStream("UnusualCodeTest$CatchLeavesMonitor.class")) {
            assertVerifiesWhenWoven(CatchLeavesMonitor.class.getName(), in.readAllBytes());
        }
    }

    /** As in Xerces 2.0: up to Java 1.3, a constant may spend more bytes on a character than it needs. */
    @Test
    void anOldClassMayHaveOverlongCharacters() throws ClassNotFoundException {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V1_2, Opcodes.ACC_SUPER, "Old", null, "java/lang/Object", null);
        MethodVisitor method = writer.visitMethod(Opcodes.ACC_SYNCHRONIZED, "text", "()Ljava/lang/String;", null, null);
        method.visitLdcInsn("@@");
        method.visitInsn(Opcodes.ARETURN);
        method.visitMaxs(0, 0);
        String overlongA = new String(new char[] {0xC1, 0x81});
        String bytes = new String(writer.toByteArray(), ISO_8859_1).replace("@@", overlongA);
        assertVerifiesWhenWoven("Old", bytes.getBytes(ISO_8859_1));
    }

    private static void assertVerifiesWhenWoven(String name, byte[] original) throws ClassNotFoundException {
        assertThat(new VerifyingLoader(name, original).verify().linked())
                .as("unwoven")
                .isOne();
        for (boolean refusesDeadlocks : new boolean[] {false, true}) {
            VerifyingLoader loader = new VerifyingLoader(name, original);
            assertThat(loader.weave(refusesDeadlocks, new Coverage())).isOne();
            VerifyingLoader.Verdict verdict = loader.verify();
            assertThat(verdict.rejected()).isEmpty();
            assertThat(verdict.linked()).isOne();
        }
    }
}
