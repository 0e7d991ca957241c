package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.MONITORENTER;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Keeps a virtual thread on its carrier while it waits for one of the runtime's own monitors.
 *
 * <p>From JDK 24 on it would unmount, and the JVM may then pass the monitor to it although the program keeps all carriers
 * busy. Every other thread would wait behind it, in a hook or at exit. The runtime is built for JDK 17, which cannot pin,
 * so the calls are added as it is defined. This runs before the runtime exists, and may use none of it.
 */
public final class PinnedMonitors extends ClassVisitor {
    public static final String PACKAGE = "jdk.internal.vm";

    private static final String CONTINUATION = PACKAGE + ".Continuation";

    private final ClassNode header = new ClassNode();
    private final boolean mayHaveBlocks;

    private PinnedMonitors(ClassReader reader, ClassWriter writer, boolean mayHaveBlocks) {
        super(ASM9, writer);
        this.mayHaveBlocks = mayHaveBlocks;
        header.name = reader.getClassName();
        header.version = reader.readUnsignedShort(6);
    }

    public static boolean areNeeded() {
        try {
            return Runtime.version().feature() >= 24 && Class.forName(CONTINUATION, true, null) != null;
        } catch (ClassNotFoundException | LinkageError noContinuations) {
            return false;
        }
    }

    public static byte[] addTo(byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        boolean mayHaveBlocks = mayHaveBlocks(bytes);
        if (!mayHaveBlocks && !hasSynchronizedMethod(reader)) {
            return bytes;
        }
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(new PinnedMonitors(reader, writer, mayHaveBlocks), ClassReader.EXPAND_FRAMES);
        return writer.toByteArray();
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        MethodVisitor writer = super.visitMethod(access & ~ACC_SYNCHRONIZED, name, descriptor, signature, exceptions);
        if (!mayHaveBlocks && (access & ACC_SYNCHRONIZED) == 0) {
            return writer;
        }
        return new MethodNode(ASM9, access, name, descriptor, signature, exceptions) {
            @Override
            public void visitEnd() {
                if (SynchronizedMethods.canBecomeBlock(header, this)) {
                    SynchronizedMethods.turnIntoBlock(header, this);
                }
                pinAroundEntries(this);
                accept(writer);
            }
        };
    }

    private static void pinAroundEntries(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction.getOpcode() == MONITORENTER) {
                method.instructions.insertBefore(instruction, call("pin"));
                // Past the label at which the handler's range begins, so that the monitors stay balanced for the JIT.
                method.instructions.insert(
                        instruction.getNext() instanceof LabelNode start ? start : instruction, call("unpin"));
            }
        }
    }

    private static MethodInsnNode call(String name) {
        return new MethodInsnNode(INVOKESTATIC, CONTINUATION.replace('.', '/'), name, "()V", false);
    }

    /** Looks for javac's {@code dup, astore, monitorenter}, since parsing every method would slow start-up. */
    private static boolean mayHaveBlocks(byte[] bytes) {
        for (int i = 3; i < bytes.length; i++) {
            if (bytes[i] == (byte) MONITORENTER && (bytes[i - 2] == DUP || bytes[i - 2] == ASTORE)) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasSynchronizedMethod(ClassReader reader) {
        ClassNode outline = new ClassNode();
        reader.accept(outline, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        for (MethodNode method : outline.methods) {
            if ((method.access & ACC_SYNCHRONIZED) != 0) {
                return true;
            }
        }
        return false;
    }
}
