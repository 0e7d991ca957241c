package dev.snag.core.weave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.snag.core.finding.Coverage;
import dev.snag.runtime.code.Role;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.security.cert.Certificate;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** {@code User} reads {@code Derived.value}, which {@code Base} declares. */
class NeighboursTest {
    private static final int PLAIN = 0;

    private final Coverage coverage = new Coverage();
    private final ClassLoader parent = new URLClassLoader(new URL[0], null);
    private final ClassLoader loader = new URLClassLoader(new URL[0], parent);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        PLAIN + ", true, true", PLAIN + ", false, false",
        ACC_FINAL + ", true, false", ACC_FINAL + ", false, false",
        ACC_VOLATILE + ", true, true", ACC_VOLATILE + ", false, true"
    })
    void aFieldInTheSameFolderIsHookedOnlyIfItMatters(int modifiers, boolean checked, boolean hooked)
            throws IOException {
        assertThat(isHooked(checked, folderWith(base(modifiers)))).isEqualTo(hooked);
    }

    @Test
    void aJarIsReadToo() throws IOException {
        Path jar = folder.resolve("my library 100%.jar");
        try (OutputStream file = Files.newOutputStream(jar);
                ZipOutputStream zip = new ZipOutputStream(file)) {
            zip.putNextEntry(new ZipEntry("Base.class"));
            zip.write(base(PLAIN));
            zip.putNextEntry(new ZipEntry("Derived.class"));
            zip.write(derived());
        }

        assertThat(isHooked(false, jar)).isFalse();
    }

    @Test
    void aLoadedClassNeedsNoFile() throws IOException {
        weave(loader, base(PLAIN), false, folder);
        weave(loader, derived(), false, folder);

        assertThat(isHooked(false, folder)).isFalse();
    }

    @Test
    void whatIsMissingOrMalformedKeepsItsHook() throws IOException {
        assertThat(isHooked(false, folder)).isTrue();
        assertThat(isHooked(false, folderWith(Arrays.copyOf(base(PLAIN), 30)))).isTrue();
    }

    @Test
    void aParentsVersionThatIsKnownKeepsTheHook() throws IOException {
        weave(parent, base(ACC_VOLATILE), false, folder);

        assertThat(isHooked(false, folderWith(base(PLAIN)))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({PLAIN + ", false, 0", ACC_VOLATILE + ", false, 1", ACC_VOLATILE + ", true, 1"})
    void aWrongGuessIsReported(int modifiers, boolean inParent, int notes) throws IOException {
        assertThat(isHooked(false, folderWith(base(PLAIN)))).isFalse();

        weave(inParent ? parent : loader, base(modifiers), false, folder);

        assertThat(coverage.summary().skipped()).hasSize(notes);
    }

    private Path folderWith(byte[] base) throws IOException {
        Files.write(folder.resolve("Base.class"), base);
        Files.write(folder.resolve("Derived.class"), derived());
        return folder;
    }

    private boolean isHooked(boolean checked, Path source) throws IOException {
        byte[] woven = weave(loader, user(), checked, source);
        if (woven == null) {
            return false;
        }
        ClassNode node = new ClassNode();
        new ClassReader(woven).accept(node, 0);
        return Arrays.stream(node.methods.get(0).instructions.toArray())
                .anyMatch(each -> each instanceof MethodInsnNode call && call.name.equals("read"));
    }

    private byte[] weave(ClassLoader definer, byte[] bytes, boolean checked, Path source) throws IOException {
        ProtectionDomain domain =
                new ProtectionDomain(new CodeSource(source.toUri().toURL(), (Certificate[]) null), null);
        Plan plan = new Plan(Role.APPLICATION, true, checked, true, false, false, null);
        return new ClassWeaver(plan, definer, definer.getUnnamedModule(), domain, coverage).weave(bytes);
    }

    private static byte[] base(int modifiers) {
        ClassWriter type = begin("Base", "java/lang/Object");
        type.visitField(modifiers, "value", "I", null, null);
        return type.toByteArray();
    }

    private static byte[] derived() {
        return begin("Derived", "Base").toByteArray();
    }

    private static byte[] user() {
        ClassWriter type = begin("User", "java/lang/Object");
        MethodVisitor method = type.visitMethod(ACC_STATIC, "get", "(LDerived;)I", null, null);
        method.visitVarInsn(ALOAD, 0);
        method.visitFieldInsn(GETFIELD, "Derived", "value", "I");
        method.visitInsn(IRETURN);
        method.visitMaxs(1, 1);
        return type.toByteArray();
    }

    private static ClassWriter begin(String name, String superName) {
        ClassWriter type = new ClassWriter(0);
        type.visit(V17, ACC_PUBLIC, name, null, superName, null);
        return type;
    }
}
