package dev.snag.core.advice;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.scaffold.TypeInitializer;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.auxiliary.AuxiliaryType;
import net.bytebuddy.matcher.ElementMatcher;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/**
 * Applies the {@link Contracts} to a JDK class file. It uses Byte Buddy's advice as a plain ASM visitor: an agent
 * builder would load several times as many classes in every watched JVM.
 */
public final class JdkAdvice {
    private final Map<String, List<Contracts.Row>> contracts;
    private final Map<String, Advice> resolved = new ConcurrentHashMap<>();

    public JdkAdvice(boolean races, boolean deadlocks) {
        contracts = new Contracts(races, deadlocks).byClass;
    }

    public boolean appliesTo(String className) {
        return contracts.containsKey(className);
    }

    /** Returns null if the class has no contract. */
    public byte @Nullable [] apply(String className, byte[] bytes) {
        List<Contracts.Row> rows = contracts.get(className);
        if (rows == null) {
            return null;
        }
        TypePool pool = TypePool.Default.WithLazyResolution.of(
                new ClassFileLocator.Compound(ClassFileLocator.Simple.of(className, bytes), new JavaBaseLocator()));
        TypeDescription type = pool.describe(className).resolve();
        AsmVisitorWrapper.ForDeclaredMethods methods = new AsmVisitorWrapper.ForDeclaredMethods();
        for (Contracts.Row row : rows) {
            methods = methods.invokable(new Selector(row.methods()), adviceOf(row));
        }
        Implementation.Context context = Implementation.Context.Disabled.Factory.INSTANCE.make(
                type,
                new AuxiliaryType.NamingStrategy.Suffixing("unused"),
                TypeInitializer.None.INSTANCE,
                ClassFileVersion.JAVA_V17,
                ClassFileVersion.JAVA_V17,
                Implementation.Context.FrameGeneration.GENERATE);
        ClassReader reader = new ClassReader(bytes);
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(
                methods.wrap(type, writer, context, pool, type.getDeclaredFields(), type.getDeclaredMethods(), 0, 0),
                0);
        return writer.toByteArray();
    }

    private Advice adviceOf(Contracts.Row row) {
        String key = row.advice().getName() + row.flags();
        Advice advice = resolved.get(key);
        if (advice == null) {
            advice = Advice.withCustomMapping()
                    .bind(Flags.class, (Object) row.flags())
                    .to(row.advice());
            resolved.put(key, advice);
        }
        return advice;
    }

    private record Selector(List<String> methods) implements ElementMatcher<MethodDescription> {
        @Override
        public boolean matches(@Nullable MethodDescription method) {
            if (method == null || method.isBridge()) {
                return false;
            }
            String name = method.getInternalName();
            for (String wanted : methods) {
                if (wanted.equals(name)
                        || (wanted.startsWith(name + "(") && (name + method.getDescriptor()).startsWith(wanted))) {
                    return true;
                }
            }
            return false;
        }
    }

    private static final class JavaBaseLocator implements ClassFileLocator {
        @Override
        public Resolution locate(String name) throws IOException {
            try (InputStream in = Object.class.getModule().getResourceAsStream(name.replace('.', '/') + ".class")) {
                return in == null ? new Resolution.Illegal(name) : new Resolution.Explicit(in.readAllBytes());
            }
        }

        @Override
        public void close() {}
    }
}
