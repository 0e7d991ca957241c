package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_MODULE;
import static org.objectweb.asm.Opcodes.V1_5;

import dev.snag.core.report.Coverage;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.WovenClass;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Turns one class file into its hooked form. It needs no agent, only the runtime's classes. */
public final class ClassWeaver {
    private final Plan plan;
    private final @Nullable ClassLoader loader;
    private final Module module;
    private final Coverage coverage;

    /** The methods that outgrew the class-file limit with their access checks. */
    private final Set<String> oversized = new LinkedHashSet<>();

    public ClassWeaver(Plan plan, @Nullable ClassLoader loader, Module module, Coverage coverage) {
        this.plan = plan;
        this.loader = loader;
        this.module = module;
        this.coverage = coverage;
    }

    /** Returns null if there is nothing to change. */
    public byte @Nullable [] weave(byte[] original) {
        ClassReader reader = new ClassReader(original);
        while (true) {
            ClassNode node = new ClassNode();
            reader.accept(node, ClassReader.EXPAND_FRAMES);
            if ((node.access & ACC_MODULE) != 0) {
                return null;
            }
            WovenClass described = new WovenClass(loader, node.name.replace('/', '.'), node.sourceFile, plan.role());
            boolean reshaped = ShadowFields.add(node, described, plan);
            WovenClass woven = described.register();
            boolean done = false;
            try {
                byte[] result = weaveMethods(node, woven) || reshaped ? write(reader, node) : null;
                if (result != null && plan.checksAccesses()) {
                    HugeMethods.check(node);
                }
                for (String method : oversized) {
                    coverage.noteSkipped(
                            woven.name + "." + method,
                            "too large to check its accesses; its synchronisation is followed");
                }
                done = true;
                return result;
            } catch (MethodTooLargeException e) {
                if (!plan.checksAccesses() || !oversized.add(e.getMethodName() + e.getDescriptor())) {
                    throw e;
                }
            } finally {
                if (!done) {
                    described.unregister();
                }
            }
        }
    }

    private boolean weaveMethods(ClassNode node, WovenClass woven) {
        ClassCode type = new ClassCode(node, woven, module);
        if (plan.role() == Role.APPLICATION && plan.mayAddMembers()) {
            MethodReferences.bridge(type, plan);
        }
        boolean changed = false;
        for (MethodNode method : node.methods) {
            if (method.instructions.size() > 0 && !method.name.equals("$jacocoInit")) {
                Plan methodPlan = oversized.contains(method.name + method.desc) ? plan.withoutAccessChecks() : plan;
                changed |= MethodWeaver.weave(type, method, methodPlan);
            }
        }
        return changed;
    }

    private static byte[] write(ClassReader reader, ClassNode node) {
        // Class literals, which static synchronized methods need, came with Java 5.
        boolean legacy = (node.version & 0xFFFF) < V1_5;
        if (legacy) {
            node.version = V1_5;
            LegacyFlags.repair(node);
        }
        // An old constant pool may hold overlong UTF-8, which later versions forbid, so it is not copied.
        ClassWriter writer = legacy ? new ClassWriter(0) : new ClassWriter(reader, 0);
        node.accept(writer);
        return writer.toByteArray();
    }
}
