package dev.snag.core.explore;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP2_X1;
import static org.objectweb.asm.Opcodes.DUP2_X2;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.snag.runtime.explore.hooks.ReuseHooks;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Makes a class's initialisation repeatable. Its initialiser becomes an ordinary method, its static fields stop being final,
 * and each use that would initialise a class (JLS 12.4.1) calls {@link ReuseHooks} instead.
 */
final class ReuseWeaver extends ClassVisitor {
    static final String INITIALIZER = "$clinit";

    private static final String HOOKS = Type.getInternalName(ReuseHooks.class);
    private static final int EXTRA_STACK = 3;

    private final ClassShape own;
    private final Function<String, @Nullable ClassShape> shapes;

    private ReuseWeaver(ClassVisitor next, ClassShape own, Function<String, @Nullable ClassShape> shapes) {
        super(ASM9, next);
        this.own = own;
        this.shapes = shapes;
    }

    /** {@code shapes} gives null for a class that is not the program's. */
    static byte[] weave(byte[] bytes, ClassShape own, Function<String, @Nullable ClassShape> shapes) {
        ClassReader reader = new ClassReader(bytes);
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(new ReuseWeaver(writer, own, shapes), 0);
        return writer.toByteArray();
    }

    @Override
    public FieldVisitor visitField(
            int access, String name, String descriptor, @Nullable String signature, @Nullable Object value) {
        boolean isRewritten = !own.isInterface && own.variables.containsKey(name);
        return super.visitField(isRewritten ? access & ~ACC_FINAL : access, name, descriptor, signature, value);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        if (name.equals("<clinit>")) {
            int hidden = ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC;
            return new Uses(super.visitMethod(hidden, INITIALIZER, descriptor, null, null), false, true);
        }
        boolean isEntry = (access & ACC_STATIC) != 0 || name.equals("<init>");
        return new Uses(super.visitMethod(access, name, descriptor, signature, exceptions), isEntry, isEntry);
    }

    private final class Uses extends MethodVisitor {
        private final boolean isEntry;
        private final boolean hasOwnClass;

        /** With {@code hasOwnClass}, this class's initialisation is done or under way in this thread. */
        Uses(MethodVisitor next, boolean isEntry, boolean hasOwnClass) {
            super(ASM9, next);
            this.isEntry = isEntry;
            this.hasOwnClass = hasOwnClass;
        }

        @Override
        public void visitCode() {
            super.visitCode();
            if (isEntry) {
                use(own);
            }
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            super.visitTypeInsn(opcode, type);
            // After it, since frames name the new object by the label before it.
            if (opcode == NEW) {
                useOther(shapes.apply(type));
            }
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            ClassShape named = opcode == GETSTATIC || opcode == PUTSTATIC ? shapes.apply(owner) : null;
            ClassShape declarer = named == null ? null : named.declarerOf(name);
            useOther(declarer);
            if (declarer == null
                    || !declarer.isInterface
                    || !declarer.isResettable
                    || !declarer.variables.containsKey(name)) {
                super.visitFieldInsn(opcode, owner, name, descriptor);
                return;
            }
            super.visitLdcInsn(declarer.number);
            super.visitLdcInsn(List.copyOf(declarer.variables.keySet()).indexOf(name));
            if (opcode == GETSTATIC) {
                call("get", "(II)Ljava/lang/Object;");
                super.visitTypeInsn(CHECKCAST, Type.getType(descriptor).getInternalName());
            } else {
                call("put", "(Ljava/lang/Object;II)V");
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            boolean isLookup = owner.equals("java/lang/invoke/MethodHandles$Lookup");
            boolean isForName = owner.equals("java/lang/Class") && name.equals("forName");
            boolean isLongForName = isForName && descriptor.contains(";Z");
            if (owner.equals("java/lang/reflect/Field") && descriptor.startsWith("(Ljava/lang/Object;")) {
                beforeReflection(Type.getArgumentTypes(descriptor));
            } else if (isLookup && name.matches("findStatic(Getter|Setter|VarHandle)")) {
                // stack: class, name, type -> name, type, class -> class, name, type, class
                ops(DUP2_X1, POP2, DUP_X2);
                call("handling", "(Ljava/lang/Object;)V");
            } else if (isLookup && name.matches("unreflect(Getter|Setter|VarHandle)")) {
                ops(DUP);
                call("handling", "(Ljava/lang/Object;)V");
            } else if (isLongForName) {
                // stack: name, flag, loader -> name, loader, flag -> flag, name, flag, loader
                ops(SWAP, DUP_X2, SWAP);
            }
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            if (isLongForName) {
                call("foundIf", "(ZLjava/lang/Class;)Ljava/lang/Class;");
            } else if ((isForName && descriptor.startsWith("(Ljava/lang/String;)"))
                    || (isLookup && name.equals("ensureInitialized"))) {
                ops(DUP);
                call("found", "(Ljava/lang/Class;)V");
            }
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            boolean keepsConstants = bootstrap.getName().equals("enumSwitch");
            for (Object argument : arguments) {
                keepsConstants |= argument instanceof ConstantDynamic;
            }
            if (keepsConstants) {
                call("spoil", "()V");
            }
            super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
        }

        @Override
        public void visitLdcInsn(Object value) {
            if (value instanceof ConstantDynamic constant && !constant.getName().equals("$jacocoData")) {
                call("spoil", "()V");
            }
            super.visitLdcInsn(value);
        }

        @Override
        public void visitMaxs(int maxStack, int maxLocals) {
            super.visitMaxs(maxStack + EXTRA_STACK, maxLocals);
        }

        private void beforeReflection(Type[] parameters) {
            if (parameters.length == 1) {
                ops(DUP2, POP);
            } else if (parameters[1].getSize() == 1) {
                // stack: field, object, value -> value, field, object -> field, object, value, field
                ops(DUP_X2, POP, DUP2_X1, POP);
            } else {
                ops(DUP2_X2, POP2, DUP2_X2, POP);
            }
            call("reflecting", "(Ljava/lang/reflect/Field;)V");
        }

        private void useOther(@Nullable ClassShape shape) {
            if (shape != null && !(shape == own && hasOwnClass)) {
                use(shape);
            }
        }

        private void use(ClassShape shape) {
            if (shape.runsCode()) {
                super.visitLdcInsn(shape.number);
                call("use", "(I)V");
            }
        }

        private void ops(int... opcodes) {
            for (int opcode : opcodes) {
                super.visitInsn(opcode);
            }
        }

        private void call(String hook, String descriptor) {
            super.visitMethodInsn(INVOKESTATIC, HOOKS, hook, descriptor, false);
        }
    }
}
