package dev.snag.core.weave;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.snag.core.finding.Coverage;
import dev.snag.runtime.code.Role;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.assertj.core.api.Assertions;
import org.jgrapht.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;

/** Real libraries have shapes of code that no fixture thinks of. The JVM must accept every one after weaving. */
class WovenLibrariesTest {
    static Stream<Arguments> libraries() {
        return Stream.of(ClassReader.class, Gson.class, Graph.class, StringUtils.class, Assertions.class)
                .flatMap(member -> Stream.of(Arguments.of(member, false), Arguments.of(member, true)));
    }

    @ParameterizedTest(name = "the jar of {0}, refusing deadlocks: {1}")
    @MethodSource("libraries")
    void everyWovenClassVerifies(Class<?> member, boolean refusesDeadlocks) throws Exception {
        VerifyingLoader loader = loaderForJarOf(member);
        Coverage coverage = new Coverage();
        int changed = loader.weave(refusesDeadlocks, coverage);

        VerifyingLoader.Verdict verdict = loader.verify();
        assertThat(verdict.rejected()).isEmpty();
        assertThat(coverage.summary().skipped()).isEmpty();
        assertThat(changed).isGreaterThan(loader.size() / 2);
        assertThat(verdict.linked()).isGreaterThan(loader.size() * 9 / 10);
    }

    @Test
    void theSchedulersHooksVerifyToo() throws Exception {
        VerifyingLoader loader = loaderForJarOf(Graph.class);
        loader.weave(new Plan(Role.APPLICATION, true, true, true, true, true, null), new Coverage());

        assertThat(loader.verify().rejected()).isEmpty();
    }

    @Test
    void brokenCodeIsRejected() throws Exception {
        VerifyingLoader loader = loaderForJarOf(ClassReader.class);
        int broken = loader.rewrite(WovenLibrariesTest::withStackUnderflow);

        assertThat(broken).isPositive();
        assertThat(loader.verify().rejected()).hasSize(broken).allMatch(reason -> reason.contains("VerifyError"));
    }

    private static byte[] withStackUnderflow(byte[] original) {
        ClassNode node = new ClassNode();
        new ClassReader(original).accept(node, 0);
        if (node.methods.isEmpty() || node.methods.get(0).instructions.size() == 0) {
            return null;
        }
        node.methods.get(0).instructions.insert(new InsnNode(Opcodes.POP));
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        return writer.toByteArray();
    }

    private static VerifyingLoader loaderForJarOf(Class<?> member) throws IOException, URISyntaxException {
        Path jar = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        return new VerifyingLoader(jar, WovenLibrariesTest.class.getClassLoader());
    }
}
