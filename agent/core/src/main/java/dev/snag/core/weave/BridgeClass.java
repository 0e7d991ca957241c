package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.V1_8;

import dev.snag.runtime.code.Bridge;
import dev.snag.runtime.code.WovenClass;
import java.lang.invoke.MethodType;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the class of a {@link Bridge} when its reference is first evaluated, which most never are. */
final class BridgeClass extends Bridge {
    private final int opcode;
    private final Handle target;

    BridgeClass(WovenClass holder, String method, int line, int opcode, Handle target) {
        super(holder, method, line);
        this.opcode = opcode;
        this.target = target;
    }

    @Override
    public byte[] classFile(String className, String methodName, MethodType type) {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(
                V1_8,
                ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
                className.replace('.', '/'),
                null,
                "java/lang/Object",
                null);
        writer.visitSource(owner.sourceFile, null);
        String descriptor = type.toMethodDescriptorString();
        MethodVisitor code = writer.visitMethod(ACC_STATIC | ACC_SYNTHETIC, methodName, descriptor, null, null);
        if (line >= 0) {
            Label start = new Label();
            code.visitLabel(start);
            code.visitLineNumber(line, start);
        }
        int locals = 0;
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            code.visitVarInsn(parameter.getOpcode(ILOAD), locals);
            locals += parameter.getSize();
        }
        code.visitMethodInsn(opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
        code.visitInsn(Type.getReturnType(descriptor).getOpcode(IRETURN));
        code.visitMaxs(Math.max(locals, 2), locals);
        return writer.toByteArray();
    }
}
