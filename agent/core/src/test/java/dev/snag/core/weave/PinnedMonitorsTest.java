package dev.snag.core.weave;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.Outbox;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.util.WeakEntries;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

class PinnedMonitorsTest {
    @Test
    void aSynchronizedMethodIsEnteredPinned() throws IOException {
        assertThat(entriesOf(Outbox.class, "post")).containsExactly("pin", "enter", "unpin");
    }

    @Test
    void aSynchronizedBlockIsEnteredPinned() throws IOException {
        assertThat(entriesOf(WeakEntries.class, "putIfAbsent")).containsExactly("pin", "enter", "unpin");
    }

    @Test
    void aClassWithNoMonitorStaysAsItIs() throws IOException {
        byte[] bytes = bytesOf(Epoch.class);

        assertThat(PinnedMonitors.addTo(bytes)).isSameAs(bytes);
    }

    private static List<String> entriesOf(Class<?> type, String name) throws IOException {
        ClassNode node = new ClassNode();
        new ClassReader(PinnedMonitors.addTo(bytesOf(type))).accept(node, 0);
        MethodNode method = node.methods.stream()
                .filter(each -> each.name.equals(name))
                .findFirst()
                .orElseThrow();
        assertThat(method.access & Opcodes.ACC_SYNCHRONIZED).isZero();
        List<String> steps = new ArrayList<>();
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction.getOpcode() == Opcodes.MONITORENTER) {
                steps.add("enter");
            } else if (instruction instanceof MethodInsnNode call && call.owner.endsWith("/Continuation")) {
                steps.add(call.name);
            }
        }
        return steps;
    }

    private static byte[] bytesOf(Class<?> type) throws IOException {
        try (InputStream in = requireNonNull(type.getResourceAsStream(type.getSimpleName() + ".class"))) {
            return in.readAllBytes();
        }
    }
}
