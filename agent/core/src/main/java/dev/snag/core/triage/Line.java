package dev.snag.core.triage;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import dev.snag.core.finding.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * What a library's code does at one frame's line, and to whose objects. With no line numbers, that is all of the method.
 *
 * @param method the name of the method that it is in
 */
record Line(String method, boolean isPrivate, List<Call> calls, List<Origin> arraysRead, List<Origin> arraysWritten) {
    /** A primitive argument comes from {@link Origin#NOWHERE}, and a static method has no receiver. */
    record Call(
            String owner,
            String name,
            List<Type> types,
            @Nullable Origin receiver,
            List<Origin> arguments) {
        boolean isReflective() {
            return name.startsWith("invoke")
                    && (owner.equals("java/lang/reflect/Method") || owner.equals("java/lang/invoke/MethodHandle"));
        }

        /** Those that may be the accessed array, or the accessed JDK object. */
        Stream<Origin> operands(boolean isArray) {
            return Stream.concat(
                    Stream.ofNullable(receiver),
                    IntStream.range(0, types.size())
                            .filter(i -> isArray || types.get(i).getSort() != Type.ARRAY)
                            .mapToObj(arguments::get));
        }
    }

    static Line at(Frame frame, ClassNode type) {
        Line line = new Line(frame.method(), false, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        boolean isPrivate = false;
        for (MethodNode method : type.methods) {
            if (method.name.equals(frame.method()) && line.gather(type.name, method, frame.line())) {
                isPrivate |= (method.access & ACC_PRIVATE) != 0;
            }
        }
        return new Line(line.method, isPrivate, line.calls, line.arraysRead, line.arraysWritten);
    }

    /** Of a class that was generated to forward a call to its first argument. */
    static Line ofStub(Frame frame, String called) {
        Call call = new Call("", called, List.of(), Origin.parameter(0, 1), List.of());
        return new Line(frame.method(), false, List.of(call), List.of(), List.of());
    }

    List<Call> callsOf(String name) {
        return calls.stream().filter(call -> call.name.equals(name)).toList();
    }

    /** Returns whether the line is in this method, rather than in an overload. */
    private boolean gather(String owner, MethodNode method, int wanted) {
        List<Integer> indices = new ArrayList<>();
        int present = 0;
        for (AbstractInsnNode instruction : method.instructions) {
            present = instruction instanceof LineNumberNode number ? number.line : present;
            if (present == wanted && instruction.getOpcode() >= 0) {
                indices.add(method.instructions.indexOf(instruction));
            }
        }
        if (indices.isEmpty()) {
            return false;
        }
        try {
            var states = new Analyzer<>(new OriginInterpreter()).analyze(owner, method);
            for (int index : indices) {
                var state = states[index];
                if (state != null) {
                    add(
                            method.instructions.get(index),
                            IntStream.range(0, state.getStackSize())
                                    .mapToObj(state::getStack)
                                    .toList());
                }
            }
        } catch (AnalyzerException malformed) {
            throw new IllegalArgumentException(malformed);
        }
        return true;
    }

    private void add(AbstractInsnNode instruction, List<Origin> stack) {
        int opcode = instruction.getOpcode();
        if (opcode >= IALOAD && opcode <= SALOAD) {
            arraysRead.add(stack.get(stack.size() - 2));
        } else if (opcode >= IASTORE && opcode <= SASTORE) {
            arraysWritten.add(stack.get(stack.size() - 3));
        } else if (instruction instanceof MethodInsnNode call) {
            Type[] types = Type.getArgumentTypes(call.desc);
            int first = stack.size() - types.length;
            List<Origin> arguments = IntStream.range(0, types.length)
                    .mapToObj(i -> types[i].getSort() < Type.ARRAY ? Origin.NOWHERE : stack.get(first + i))
                    .toList();
            calls.add(new Call(
                    call.owner,
                    call.name,
                    List.of(types),
                    opcode == INVOKESTATIC ? null : stack.get(first - 1),
                    arguments));
        }
    }
}
