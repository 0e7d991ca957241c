package dev.snag.core.advice;

import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.FCONST_0;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.snag.core.base.Instructions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Copies one advice into one method, which javac has compiled and whose frames are expanded.
 *
 * <p>Past the method's own locals come those that live throughout (the first argument, and the result of the advice on
 * entry), then the result and the exception, then the advice's own. Every return becomes a jump to one copy of the advice
 * on exit.
 */
final class AdviceInliner {

    private static final Type THROWABLE = Type.getType(Throwable.class);

    /** A local that the inlined code added. */
    private record Local(Type type, int slot) {}

    private final JdkClass owner;
    private final MethodNode method;
    private final int flags;
    private final int firstAdded;

    /** By the name of the annotation that asks for them. */
    private final Map<String, Local> added = new LinkedHashMap<>();

    private int nextSlot;

    /** The method's own locals, as far as the code in hand may rely on them. */
    private List<Object> ownLocals;

    private final InsnList code = new InsnList();

    private AdviceInliner(JdkClass owner, MethodNode method, int flags) {
        this.owner = owner;
        this.method = method;
        this.flags = flags;
        this.firstAdded = method.maxLocals;
        this.nextSlot = firstAdded;
        this.ownLocals = new ArrayList<>(isStatic() ? List.of() : List.of(owner.name()));
    }

    static void inline(AdviceCode advice, int flags, JdkClass owner, MethodNode method) {
        AdviceInliner inliner = new AdviceInliner(owner, method, flags);
        LabelNode start = inliner.weaveEntry(advice.enter());
        if (advice.exit() != null) {
            inliner.weaveExit(advice.exit(), advice.exitsOnThrow() ? start : null);
        }
    }

    /** Returns the label at which the method's own code starts. */
    private LabelNode weaveEntry(@Nullable MethodNode enter) {
        int line = Instructions.firstLineOf(method);
        if (line >= 0) {
            code.add(new LineNumberNode(line, label()));
        }
        Type[] parameters = Type.getArgumentTypes(method.desc);
        if (parameters.length > 0) {
            code.add(new VarInsnNode(parameters[0].getOpcode(ILOAD), isStatic() ? 0 : 1));
            keep("FirstArgument", parameters[0]);
        }
        if (enter != null) {
            int receivers = ownLocals.size();
            for (Type parameter : parameters) {
                ownLocals.add(frameType(parameter));
            }
            copy(enter);
            keep("Enter", Type.getReturnType(enter.desc));
            ownLocals = ownLocals.subList(0, receivers);
        }
        // The method may start with a frame of its own, and two cannot share an offset.
        code.add(new InsnNode(NOP));
        LabelNode start = label();
        Instructions.declareLocals(method, firstAdded, addedTypes());
        method.instructions.insert(code);
        return start;
    }

    /** {@code start} is null if exceptions pass it by. */
    private void weaveExit(MethodNode exit, @Nullable LabelNode start) {
        Type result = Type.getReturnType(method.desc);
        LabelNode returning = new LabelNode();
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (Instructions.isReturn(instruction)) {
                method.instructions.set(instruction, new JumpInsnNode(GOTO, returning));
            }
        }
        LabelNode leaving = new LabelNode();
        if (start != null) {
            LabelNode handler = label();
            method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
            frame(THROWABLE);
            pushZero(result);
            code.add(new JumpInsnNode(GOTO, leaving));
        }
        code.add(returning);
        frame(result);
        code.add(new InsnNode(ACONST_NULL));
        // stack: result, null -> null, result
        if (result.getSize() > 0) {
            code.add(new InsnNode(result.getSize() == 1 ? SWAP : DUP_X2));
            code.add(new InsnNode(result.getSize() == 1 ? NOP : POP));
        }
        code.add(leaving);
        frame(THROWABLE, result);
        keep("Return", result);
        keep("Thrown", THROWABLE);
        copy(exit);
        if (exit.desc.endsWith("V")) {
            if (start != null) {
                rethrowIfThrown();
            }
            load("Return", result);
        }
        code.add(new InsnNode(result.getOpcode(IRETURN)));
        method.instructions.add(code);
    }

    private void rethrowIfThrown() {
        LabelNode returns = new LabelNode();
        load("Thrown", THROWABLE);
        code.add(new JumpInsnNode(IFNULL, returns));
        load("Thrown", THROWABLE);
        code.add(new InsnNode(ATHROW));
        code.add(returns);
        frame();
    }

    /** Binds the advice's parameters and copies its code. What it returns is left on the stack. */
    private void copy(MethodNode advice) {
        Type[] parameters = Type.getArgumentTypes(advice.desc);
        for (int i = 0, slot = nextSlot; i < parameters.length; slot += parameters[i++].getSize()) {
            bind(advice.invisibleParameterAnnotations[i].get(0), parameters[i]);
            code.add(new VarInsnNode(parameters[i].getOpcode(ISTORE), slot));
        }
        Map<LabelNode, LabelNode> labels = new HashMap<>();
        for (AbstractInsnNode instruction : advice.instructions.toArray()) {
            if (instruction instanceof LabelNode label) {
                labels.put(label, new LabelNode());
            }
        }
        LabelNode end = new LabelNode();
        for (AbstractInsnNode instruction : advice.instructions.toArray()) {
            if (instruction instanceof FrameNode frame) {
                code.add(frameOf(frame.local, frame.stack));
            } else if (instruction instanceof VarInsnNode local) {
                code.add(new VarInsnNode(local.getOpcode(), nextSlot + local.var));
            } else if (instruction instanceof IincInsnNode increment) {
                code.add(new IincInsnNode(nextSlot + increment.var, increment.incr));
            } else {
                code.add(Instructions.isReturn(instruction) ? new JumpInsnNode(GOTO, end) : instruction.clone(labels));
            }
        }
        code.add(end);
        frame(Type.getReturnType(advice.desc));
        for (TryCatchBlockNode block : advice.tryCatchBlocks) {
            method.tryCatchBlocks.add(new TryCatchBlockNode(
                    labels.get(block.start), labels.get(block.end), labels.get(block.handler), block.type));
        }
        method.maxLocals = Math.max(method.maxLocals, nextSlot + advice.maxLocals);
        method.maxStack = Math.max(method.maxStack, advice.maxStack + 4);
    }

    private void bind(AnnotationNode annotation, Type type) {
        String name = AdviceCode.nameOf(annotation);
        switch (name) {
            case "Flags" -> code.add(new IntInsnNode(BIPUSH, flags));
            case "This" -> code.add(isStatic() ? new InsnNode(ACONST_NULL) : new VarInsnNode(ALOAD, 0));
            case "LastArgument" -> {
                int slots = (Type.getArgumentsAndReturnSizes(method.desc) >> 2) - (isStatic() ? 1 : 0);
                code.add(new VarInsnNode(type.getOpcode(ILOAD), slots - type.getSize()));
            }
            case "FieldValue" -> {
                String field = (String) annotation.values.get(1);
                code.add(new VarInsnNode(ALOAD, 0));
                code.add(new FieldInsnNode(GETFIELD, owner.name(), field, owner.descriptorOf(field)));
            }
            default -> {
                if (annotation.values != null && annotation.values.contains(true) && !has(name, type)) {
                    pushZero(type);
                } else {
                    load(name, type);
                }
            }
        }
    }

    /** Takes the value on the stack into a new local. */
    private void keep(String name, Type type) {
        if (type.getSize() > 0) {
            added.put(name, new Local(type, nextSlot));
            code.add(new VarInsnNode(type.getOpcode(ISTORE), nextSlot));
            nextSlot += type.getSize();
            method.maxLocals = Math.max(method.maxLocals, nextSlot);
        }
    }

    private void load(String name, Type type) {
        Local local = added.get(name);
        if (local != null && has(name, type)) {
            code.add(new VarInsnNode(type.getOpcode(ILOAD), local.slot));
        } else if (type.getSize() > 0) {
            throw new IllegalStateException("advice on " + owner.name() + "." + method.name + method.desc
                    + " asks for its " + name + " as " + type.getClassName() + ", but that is "
                    + (local == null ? "absent" : local.type.getClassName()));
        }
    }

    private boolean has(String name, Type type) {
        Local local = added.get(name);
        return local != null && local.type.getOpcode(ILOAD) == type.getOpcode(ILOAD);
    }

    private void pushZero(Type type) {
        int zero = switch (type.getSort()) {
            case Type.VOID -> NOP;
            case Type.LONG -> LCONST_0;
            case Type.FLOAT -> FCONST_0;
            case Type.DOUBLE -> DCONST_0;
            case Type.OBJECT, Type.ARRAY -> ACONST_NULL;
            default -> ICONST_0;
        };
        code.add(new InsnNode(zero));
    }

    private LabelNode label() {
        LabelNode label = new LabelNode();
        code.add(label);
        return label;
    }

    private void frame(Type... stack) {
        List<Object> types = new ArrayList<>();
        for (Type type : stack) {
            if (type.getSize() > 0) {
                types.add(frameType(type));
            }
        }
        code.add(frameOf(List.of(), types));
    }

    private FrameNode frameOf(List<Object> adviceLocals, List<Object> stack) {
        List<Object> rest = addedTypes();
        rest.addAll(adviceLocals);
        List<Object> locals = Instructions.extend(ownLocals, firstAdded, rest);
        return new FrameNode(F_NEW, locals.size(), locals.toArray(), stack.size(), stack.toArray());
    }

    private List<Object> addedTypes() {
        List<Object> types = new ArrayList<>();
        for (Local local : added.values()) {
            types.add(frameType(local.type));
        }
        return types;
    }

    private boolean isStatic() {
        return (method.access & ACC_STATIC) != 0;
    }

    private static Object frameType(Type type) {
        return switch (type.getSort()) {
            case Type.LONG -> Opcodes.LONG;
            case Type.FLOAT -> Opcodes.FLOAT;
            case Type.DOUBLE -> Opcodes.DOUBLE;
            case Type.OBJECT, Type.ARRAY -> type.getInternalName();
            default -> Opcodes.INTEGER;
        };
    }
}
