package dev.snag.core.advice;

import dev.snag.core.finding.Coverage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Applies the {@link Contracts} to a JDK class file. Methods with no advice are copied without being parsed. */
public final class JdkAdvice {
    private final Map<String, List<Contracts.Row>> contracts;
    private final Map<Class<?>, AdviceCode> parsed = new ConcurrentHashMap<>();

    private final @Nullable Coverage gaps;

    /** @param gaps where to report rows that fit no method; null on a known JDK, where those are meant for another one */
    public JdkAdvice(boolean races, boolean deadlocks, boolean explores, @Nullable Coverage gaps) {
        this.gaps = gaps;
        contracts = new Contracts(races, deadlocks, explores).byClass;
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
        ClassReader reader = new ClassReader(bytes);
        ClassWriter writer = new ClassWriter(reader, 0);
        JdkClass type = new JdkClass(reader.getClassName(), reader.getSuperName(), new ArrayList<>());
        Advising advising = new Advising(writer, type, rows);
        reader.accept(advising, ClassReader.EXPAND_FRAMES);
        for (int i = 0; gaps != null && i < rows.size(); i++) {
            if (!advising.fitted[i]) {
                gaps.noteUnfollowed(className + "." + rows.get(i).firstName(), "this JDK has no such method");
            }
        }
        return writer.toByteArray();
    }

    private AdviceCode codeOf(Class<?> advice) {
        AdviceCode code = parsed.get(advice);
        if (code == null) {
            code = AdviceCode.of(advice);
            parsed.put(advice, code);
        }
        return code;
    }

    private final class Advising extends ClassVisitor {
        private final JdkClass type;
        private final List<Contracts.Row> rows;
        final boolean[] fitted;

        Advising(ClassWriter writer, JdkClass type, List<Contracts.Row> rows) {
            super(Opcodes.ASM9, writer);
            this.type = type;
            this.rows = rows;
            this.fitted = new boolean[rows.size()];
        }

        @Override
        public FieldVisitor visitField(
                int access, String name, String descriptor, @Nullable String signature, @Nullable Object value) {
            type.fields().add(new FieldNode(access, name, descriptor, signature, value));
            return super.visitField(access, name, descriptor, signature, value);
        }

        @Override
        public MethodVisitor visitMethod(
                int access,
                String name,
                String descriptor,
                @Nullable String signature,
                String @Nullable [] exceptions) {
            MethodVisitor writer = super.visitMethod(access, name, descriptor, signature, exceptions);
            // Earlier rows are inlined later, and so enclose the others.
            List<Contracts.Row> matching = new ArrayList<>();
            for (int i = 0; i < rows.size(); i++) {
                if (rows.get(i).matches(name, descriptor)) {
                    matching.add(0, rows.get(i));
                    fitted[i] = true;
                }
            }
            if (matching.isEmpty()
                    || (access & (Opcodes.ACC_BRIDGE | Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) != 0) {
                return writer;
            }
            return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, exceptions) {
                @Override
                public void visitEnd() {
                    for (Contracts.Row row : matching) {
                        AdviceInliner.inline(codeOf(row.advice()), row.flags(), type, this);
                    }
                    accept(writer);
                }
            };
        }
    }
}
