package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_MODULE;
import static org.objectweb.asm.Opcodes.V1_5;

import dev.snag.core.finding.Coverage;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.WovenClass;
import java.security.ProtectionDomain;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns one class file into its hooked form. It needs no agent, only the runtime's classes.
 *
 * <p>Whether the result fits a class file shows only when it is written. If it does not, the weaver starts again with less: a
 * {@link Cutback} for a method that is too large, or no access checks at all for a class with too many constants.
 *
 * <p>A class may come here again, edited or with its hooks in. It then keeps the members that it got the first time, and only
 * the methods with no hooks are woven.
 */
public final class ClassWeaver {
    private static final String UNCHECKED = "too large to check its accesses; its synchronisation is followed";

    private static final String OTHER_VERSION =
            "it is on the class path in two versions, and a volatile field of the one in use is not always followed";

    private final Plan wanted;
    private final @Nullable ClassLoader loader;
    private final Module module;
    private final Coverage coverage;
    private final CodeSourceFiles files;
    private final Neighbours neighbours;

    /** By the method's name and descriptor. */
    private final Map<String, Cutback> cutbacks = new LinkedHashMap<>();

    private Plan plan;

    public ClassWeaver(
            Plan plan,
            @Nullable ClassLoader loader,
            Module module,
            @Nullable ProtectionDomain domain,
            Coverage coverage) {
        this.wanted = plan;
        this.plan = plan;
        this.loader = loader;
        this.module = module;
        this.coverage = coverage;
        this.files = new CodeSourceFiles(domain);
        this.neighbours = new Neighbours(loader, files);
    }

    /** Returns null if there is nothing to change. */
    public byte @Nullable [] weave(byte[] original) {
        try (files) {
            return weave(new ClassReader(original));
        }
    }

    private byte @Nullable [] weave(ClassReader reader) {
        while (true) {
            try {
                byte[] woven = attempt(reader);
                reportCutbacks(reader);
                return woven;
            } catch (MethodTooLargeException e) {
                String method = e.getMethodName() + e.getDescriptor();
                Cutback tried = cutbacks.getOrDefault(method, Cutback.NONE);
                if (tried == Cutback.EVERYTHING) {
                    throw e;
                }
                cutbacks.put(method, tried.next());
            } catch (ClassTooLargeException e) {
                if (!plan.checksAccesses()) {
                    throw e;
                }
                plan = plan.withoutAccessChecks();
            }
        }
    }

    private byte @Nullable [] attempt(ClassReader reader) {
        ClassNode node = new ClassNode();
        reader.accept(node, ClassReader.EXPAND_FRAMES);
        if ((node.access & ACC_MODULE) != 0) {
            return null;
        }
        WovenClass described = new WovenClass(loader, node.name.replace('/', '.'), node.sourceFile, plan.role());
        ShadowFields.describe(node, described, plan);
        if (ClassUseWeaver.appliesTo(plan)) {
            InitializerNeeds.describe(node, described);
        }
        if (plan.role() == Role.APPLICATION && plan.followsOrdering() && !neighbours.meet(node)) {
            coverage.noteUnfollowed(described.name, OTHER_VERSION);
        }
        WovenClass woven = described.register();
        boolean done = false;
        try {
            boolean reshaped = ShadowFields.add(node, woven);
            // A JDK class names the runtime as soon as it has its advice.
            boolean wovenBefore = plan.role() == Role.APPLICATION && WovenCode.isIn(reader);
            boolean mayAddMethods = woven == described && plan.mayAddMembers();
            byte[] result =
                    weaveMethods(node, woven, wovenBefore, mayAddMethods) || reshaped ? write(reader, node) : null;
            if (result != null && plan.checksAccesses()) {
                HugeMethods.check(node);
            }
            done = true;
            return result;
        } finally {
            if (!done) {
                described.unregister();
            }
        }
    }

    private boolean weaveMethods(ClassNode node, WovenClass woven, boolean wovenBefore, boolean mayAddMethods) {
        ClassCode type =
                new ClassCode(node, woven, module, SpecialCase.of(woven.name, plan.followsOrdering()), neighbours);
        boolean changed = false;
        for (MethodNode method : node.methods) {
            if (method.instructions.size() > 0
                    && !method.name.equals("$jacocoInit")
                    && !(wovenBefore && WovenCode.isIn(method))) {
                changed |= weaveMethod(type, method, mayAddMethods);
            }
        }
        for (MethodNode accessor : StaticAccessors.missingFrom(type)) {
            node.methods.add(accessor);
            MethodWeaver.weave(type, accessor, plan.withoutAccessChecks());
            changed = true;
        }
        return changed;
    }

    private boolean weaveMethod(ClassCode type, MethodNode method, boolean mayAddMethods) {
        boolean changed = plan.role() == Role.APPLICATION && MethodReferences.bridge(type, method, plan);
        Cutback cutback = cutbacks.isEmpty() ? null : cutbacks.get(method.name + method.desc);
        if (cutback == null) {
            return MethodWeaver.weave(type, method, plan) || changed;
        }
        if (cutback == Cutback.EVERYTHING) {
            return changed;
        }
        if (cutback == Cutback.INLINE_HOOKS) {
            changed |= StaticAccessors.extractFrom(method, type, mayAddMethods);
        }
        return MethodWeaver.weave(type, method, plan.withoutAccessChecks()) || changed;
    }

    private void reportCutbacks(ClassReader reader) {
        if (wanted.checksAccesses() && !plan.checksAccesses()) {
            coverage.noteSkipped(reader.getClassName().replace('/', '.'), UNCHECKED);
        }
        for (Map.Entry<String, Cutback> cutback : cutbacks.entrySet()) {
            String name = reader.getClassName().replace('/', '.') + "." + cutback.getKey();
            if (cutback.getValue() == Cutback.EVERYTHING) {
                coverage.noteUnfollowed(name, "too large for any hook; its synchronisation is not followed");
            } else if (plan.checksAccesses()) {
                coverage.noteSkipped(name, UNCHECKED);
            }
        }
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
        // ASM's own limits would refuse a whole class for one method with thousands of locals and frames.
        writer.setComputeLimits(Integer.MAX_VALUE, Long.MAX_VALUE);
        node.accept(writer);
        return writer.toByteArray();
    }
}
