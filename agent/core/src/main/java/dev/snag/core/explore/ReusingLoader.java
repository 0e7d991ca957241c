package dev.snag.core.explore;

import dev.snag.core.base.JvmExit;
import dev.snag.core.base.Muted;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.explore.ReusedClass;
import dev.snag.runtime.explore.hooks.ReuseHooks;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Loads a program's classes once for many runs. {@link ReuseWeaver} has the last word on each, after all other weavers, so
 * it has the same switch points as a fresh one. Whatever could tell the two apart sets {@link ReusedClass#spoilt}.
 */
final class ReusingLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    /** By internal name, with null for what is not the program's. Like the next two, it is guarded by itself. */
    private final Map<String, @Nullable ClassShape> shapes = new HashMap<>();

    private final List<ClassShape> byNumber = new ArrayList<>();
    private final Map<ClassShape, ReusedClass> loaded = new LinkedHashMap<>();

    /** The classes that this loader is about to define itself. */
    private final Map<String, ClassShape> expected = new HashMap<>();

    private boolean hasEnums;
    private volatile boolean watching;

    ReusingLoader(URL[] classPath) {
        super(classPath, ClassLoader.getSystemClassLoader());
        setDefaultAssertionStatus(true);
    }

    /** Makes it the one loader of this JVM whose classes are reused. */
    void install(Instrumentation instrumentation) {
        ReuseHooks.linker = number -> Muted.get(() -> link(number));
        JvmExit.addTransformer(instrumentation, transformer(), true);
    }

    /** Whether a class that some other loader defines now belongs to a run with reused classes. */
    void watch(boolean inUse) {
        watching = inUse;
    }

    void reset() {
        synchronized (shapes) {
            for (ReusedClass each : List.copyOf(loaded.values())) {
                each.reset(hasEnums);
            }
        }
    }

    private ClassFileTransformer transformer() {
        return new ClassFileTransformer() {
            @Override
            public byte @Nullable [] transform(
                    Module module,
                    @Nullable ClassLoader loader,
                    @Nullable String name,
                    @Nullable Class<?> redefined,
                    @Nullable ProtectionDomain domain,
                    byte[] bytes) {
                return isForeign(module, loader, name) ? null : Muted.get(() -> weave(loader, name, bytes));
            }
        };
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        // A transformer must load nothing, so the class files that it needs are read before.
        ClassShape shape = Muted.get(() -> prepare(name.replace('.', '/')));
        Class<?> type = super.findClass(name);
        if (shape != null) {
            Muted.run(() -> describe(shape, type));
        }
        return type;
    }

    private boolean isForeign(Module module, @Nullable ClassLoader loader, @Nullable String name) {
        if (loader != this && (!watching || loader == getParent() || loader == ReusingLoader.class.getClassLoader())) {
            return true;
        }
        // Proxies, accessors and bridges hold no state of the program's, and only call methods.
        return Vm.isJdk(loader, module)
                || (name != null
                        && (name.startsWith("jdk/")
                                || name.contains("$Proxy")
                                || name.contains("$$Lambda")
                                || name.contains(WovenField.MARK)));
    }

    private byte @Nullable [] weave(@Nullable ClassLoader loader, @Nullable String name, byte[] bytes) {
        synchronized (shapes) {
            ClassShape shape = loader == this ? expected.remove(name) : null;
            try {
                if (shape != null && shape.isResettable) {
                    return ReuseWeaver.weave(bytes, shape, shapes::get);
                }
            } catch (RuntimeException tooLarge) {
                // It is loaded as it is.
            }
        }
        ReusedClass.spoilt = "the class " + name + " cannot be reset";
        return null;
    }

    private @Nullable ClassShape prepare(String name) {
        synchronized (shapes) {
            ClassShape shape = shapeOf(name);
            ClassNode node = shape == null ? null : read(name, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            if (shape == null || node == null) {
                return null;
            }
            for (MethodNode method : node.methods) {
                for (AbstractInsnNode instruction : method.instructions) {
                    int opcode = instruction.getOpcode();
                    if (opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC) {
                        shapeOf(((FieldInsnNode) instruction).owner);
                    } else if (opcode == Opcodes.NEW) {
                        shapeOf(((TypeInsnNode) instruction).desc);
                    }
                }
            }
            expected.put(name, shape);
            return shape;
        }
    }

    private @Nullable ClassShape shapeOf(@Nullable String name) {
        if (name != null && !shapes.containsKey(name)) {
            // This entry also ends a circular hierarchy.
            shapes.put(name, null);
            boolean isOwn = !name.startsWith("java/") && getParent().getResource(name + ".class") == null;
            ClassNode node = isOwn ? read(name, ClassReader.SKIP_CODE) : null;
            if (node != null) {
                ClassShape superclass = shapeOf(node.superName);
                List<ClassShape> interfaces = node.interfaces.stream()
                        .map(this::shapeOf)
                        .filter(Objects::nonNull)
                        .toList();
                ClassShape shape = new ClassShape(byNumber.size(), node, superclass, interfaces);
                byNumber.add(shape);
                shapes.put(name, shape);
            }
        }
        return shapes.get(name);
    }

    /** Null if the JVM will not get it either. */
    private @Nullable ClassNode read(String name, int flags) {
        try (InputStream file = getResourceAsStream(name + ".class")) {
            if (file == null) {
                return null;
            }
            ClassNode node = new ClassNode();
            new ClassReader(file).accept(node, flags);
            return node;
        } catch (IOException | RuntimeException unreadable) {
            return null;
        }
    }

    private void describe(ClassShape shape, Class<?> type) {
        synchronized (shapes) {
            List<ReusedClass> before = shape.initializedBefore().stream()
                    .map(loaded::get)
                    .filter(Objects::nonNull)
                    .toList();
            ReusedClass reused = new ReusedClass(type, before, membersOf(shape, type));
            if (shape.runsCode()) {
                reused.register();
            }
            loaded.put(shape, reused);
            hasEnums |= shape.isEnum;
        }
    }

    private @Nullable ReusedClass link(int number) {
        ClassShape shape;
        synchronized (shapes) {
            shape = byNumber.get(number);
        }
        try {
            return ReusedClass.of(Class.forName(shape.name.replace('/', '.'), false, this));
        } catch (ClassNotFoundException | LinkageError willFailAnyway) {
            return null;
        }
    }

    /** Both lambdas are linked here, and not by a scheduled thread that is not muted. */
    private static Supplier<ReusedClass.Members> membersOf(ClassShape shape, Class<?> type) {
        Supplier<ReusedClass.Members> search = () -> {
            try {
                return new ReusedClass.Members(
                        shape.hasInitializer ? initializerOf(type) : null, variablesOf(shape, type));
            } catch (RuntimeException | LinkageError unusable) {
                ReusedClass.spoilt = "a class cannot be reset: " + type.getName();
                return new ReusedClass.Members(null, List.of());
            }
        };
        return () -> Muted.get(search);
    }

    private static List<ReusedClass.Variable> variablesOf(ClassShape shape, Class<?> type) {
        List<ReusedClass.Variable> variables = new ArrayList<>();
        shape.variables.forEach((name, descriptor) -> {
            long offset = Vm.offsetOf(type, name);
            if (offset == Vm.NO_FIELD) {
                throw new NoSuchFieldError(name);
            }
            variables.add(new ReusedClass.Variable(offset, descriptor.charAt(0)));
        });
        return variables;
    }

    private static MethodHandle initializerOf(Class<?> type) {
        try {
            return MethodHandles.privateLookupIn(type, MethodHandles.lookup())
                    .findStatic(type, ReuseWeaver.INITIALIZER, MethodType.methodType(void.class));
        } catch (ReflectiveOperationException unlinkable) {
            throw new IllegalStateException(unlinkable);
        }
    }
}
