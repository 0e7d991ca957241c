package dev.snag.core.library;

import static java.util.Objects.requireNonNullElse;

import dev.snag.runtime.Vm;
import java.io.IOException;
import net.bytebuddy.dynamic.ClassFileLocator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * The class files around one class that is being loaded.
 *
 * <p>Only the JDK's own loaders are asked, since any other would run the application's code in the middle of a class's
 * loading. An empty class stands in for each that they do not have.
 */
final class ClassFiles implements ClassFileLocator {
    private final ClassFileLocator readable;
    private boolean hasGaps;

    ClassFiles(LoadingClass loading) {
        readable =
                new Compound(Simple.of(loading.name, loading.bytes), ForClassLoader.of(nearestPlain(loading.loader)));
    }

    /** Whether a stand-in has been given out. */
    boolean hasGaps() {
        return hasGaps;
    }

    @Override
    public Resolution locate(String name) throws IOException {
        Resolution found = readable.locate(name);
        if (found.isResolved()) {
            return found;
        }
        hasGaps = true;
        ClassWriter standIn = new ClassWriter(0);
        standIn.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, name.replace('.', '/'), null, "java/lang/Object", null);
        return new Resolution.Explicit(standIn.toByteArray());
    }

    @Override
    public void close() {}

    /** The loader itself, if it and its parents are all the JDK's. */
    private static ClassLoader nearestPlain(ClassLoader loader) {
        ClassLoader plain = loader;
        for (ClassLoader each = loader; each != null; each = each.getParent()) {
            if (!Vm.isJdk(each.getClass())) {
                plain = requireNonNullElse(each.getParent(), ClassLoader.getPlatformClassLoader());
            }
        }
        return plain;
    }
}
