package dev.snag.core.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.snag.core.base.JvmExit;
import dev.snag.core.base.Muted;
import dev.snag.core.finding.Coverage;
import dev.snag.core.options.Options;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** Rewrites the few classes of JUnit and TestNG that must do something for which they offer no extension point. */
public final class FrameworkTransformer implements ClassFileTransformer {
    /** Left in the constant pool, since a redefinition may deliver bytes that are already rewritten. */
    private static final String MARK = "snag: framework rewritten";

    private final List<FrameworkWeaver> all;
    private final Coverage coverage;

    private FrameworkTransformer(Instrumentation instrumentation, Options options, Coverage coverage) {
        this.all = new ArrayList<>(List.of(new TestNgWeaver()));
        if (options.timeoutFactor() > 1) {
            all.add(new TimeoutWeaver(options.timeoutFactor()));
        }
        if (options.hooksJUnit4()) {
            all.add(new JUnit4Weaver(instrumentation, coverage));
        }
        this.coverage = coverage;
    }

    public static void install(Instrumentation instrumentation, Options options, Coverage coverage) {
        JvmExit.addTransformer(instrumentation, new FrameworkTransformer(instrumentation, options, coverage), false);
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> loaded,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null
                || name == null
                || !(name.startsWith("org/junit/") || name.startsWith("junit/") || name.startsWith("org/testng/"))) {
            return null;
        }
        return Muted.<byte @Nullable []>get(() -> {
            try {
                return loaded != null && new String(bytes, ISO_8859_1).contains(MARK)
                        ? null
                        : rewrite(loader, name, bytes);
            } catch (RuntimeException failure) {
                // The JVM would drop this without a word.
                coverage.noteSkipped(name.replace('/', '.'), "cannot hook the test framework: " + failure);
                return null;
            }
        });
    }

    private byte @Nullable [] rewrite(ClassLoader loader, String name, byte[] bytes) {
        List<FrameworkWeaver> weavers = new ArrayList<>(all);
        weavers.removeIf(weaver -> !weaver.wants(name, loader));
        if (weavers.isEmpty()) {
            return null;
        }
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, 0);
        weavers.forEach(weaver -> node.methods.forEach(method -> weaver.weave(name, method)));
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        node.accept(writer);
        writer.newUTF8(MARK);
        return writer.toByteArray();
    }
}
