package dev.snag.core.library;

import dev.snag.core.base.TestFrameworks;
import dev.snag.runtime.hooks.LibraryHooks;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A class that is being loaded, and which of the methods of interest it declares. */
final class LoadingClass extends ClassVisitor {
    private static final String HOOKS = Type.getInternalName(LibraryHooks.class);

    final String name;
    final byte[] bytes;
    final ClassLoader loader;

    boolean executes;
    boolean lends;
    boolean closes;

    LoadingClass(String name, byte[] bytes, ClassLoader loader, boolean wantsConnections) {
        super(Opcodes.ASM9);
        this.name = name;
        this.bytes = bytes;
        this.loader = loader;
        new ClassReader(bytes).accept(this, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        lends = lends && mentions("DataSource");
        closes = closes && wantsConnections && mentions("java/sql/") && mentions("Connection");
    }

    boolean isWorthAsking() {
        // A tool may redefine a class from bytes that have their advice already.
        return (executes || lends || closes) && TestFrameworks.of(name) == null && !mentions(HOOKS);
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String method, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        if ((access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_STATIC | Opcodes.ACC_PUBLIC)) == Opcodes.ACC_PUBLIC) {
            executes |= method.equals("execute") && descriptor.equals("(Ljava/lang/Runnable;)V");
            lends |= method.equals("getConnection") && descriptor.endsWith(")Ljava/sql/Connection;");
            closes |= method.equals("close") && descriptor.equals("()V");
        }
        return null;
    }

    private boolean mentions(String text) {
        return new String(bytes, StandardCharsets.ISO_8859_1).contains(text);
    }
}
