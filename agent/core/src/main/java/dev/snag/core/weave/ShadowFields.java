package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_TRANSIENT;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.MONITORENTER;

import dev.snag.core.sharing.Catalogue;
import dev.snag.core.suppress.IntendedRaces;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.state.ClassLayout;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Describes a class to the runtime, and adds the fields in which the runtime keeps each object's state. They follow from the
 * description alone, which is made once, so a redefined class gets the same ones whatever its methods now do.
 */
final class ShadowFields {
    /** Well-behaved reflection skips such fields, and the default {@code serialVersionUID} ignores them. */
    private static final int HIDDEN = ACC_PRIVATE | ACC_TRANSIENT | ACC_SYNTHETIC;

    private static final String OBJECT = "Ljava/lang/Object;";

    private ShadowFields() {}

    static void describe(ClassNode node, WovenClass woven, Plan plan) {
        woven.reshaped = plan.mayAddMembers();
        woven.tracksCalls = plan.checksAccesses();
        woven.takesMonitors = describeMethods(node, woven, plan);
        boolean extensible = plan.mayAddMembers() && plan.role().orders() && (node.access & ACC_INTERFACE) == 0;
        Catalogue catalogue = plan.catalogue();
        boolean hasRows = catalogue != null
                && plan.checksAccesses()
                && (node.access & ACC_SYNTHETIC) == 0
                && catalogue.isProduct(woven.name)
                && catalogue.add(node);
        boolean hasVolatile = false;
        boolean hasShadows = false;
        for (FieldNode field : node.fields) {
            if (field.name.contains(WovenField.MARK)) {
                continue;
            }
            int access = field.access | (JdkFields.actsAsVolatile(node.name, field.name) ? ACC_VOLATILE : 0);
            boolean isStatic = (access & ACC_STATIC) != 0;
            boolean isVolatile = (access & ACC_VOLATILE) != 0;
            boolean shadowed = plan.followsOrdering()
                    && (isStatic || extensible || !isVolatile)
                    && (isVolatile ? !ClassLayout.isDualUse(woven.name) : isChecked(access, plan))
                    && isOnlyOneNamed(field, node);
            WovenField described = new WovenField(field.name, access, field.desc.length() > 1, shadowed);
            if (hasRows && catalogue != null && shadowed && (access & ACC_SYNTHETIC) == 0) {
                described.row = catalogue.rowOf(node.name, field.name);
            }
            woven.fields.add(described);
            if (field.invisibleAnnotations != null && plan.role() == Role.APPLICATION) {
                IntendedRaces.note(woven.name, field.name, field.invisibleAnnotations);
            }
            hasVolatile |= isVolatile && !isStatic;
            hasShadows |= shadowed && !isStatic && extensible;
        }
        woven.hasBirth = hasShadows && plan.role() == Role.APPLICATION;
        // A class with volatile fields, its own or a synchroniser's, is meant to be shared, and so a likely monitor
        // too.
        boolean shared = hasVolatile
                || (plan.role() == Role.APPLICATION
                        && node.superName != null
                        && node.superName.startsWith("java/util/concurrent/"));
        woven.hasState = extensible
                && (woven.takesMonitors || (shared && (plan.followsOrdering() || plan.role() == Role.APPLICATION)));
    }

    /** Returns whether it added any. Bytes that were woven before have them already. */
    static boolean add(ClassNode node, WovenClass woven) {
        List<FieldNode> added = new ArrayList<>();
        for (WovenField field : woven.fields) {
            if (!woven.hasShadowBeside(field)) {
                continue;
            }
            if ((field.modifiers & ACC_VOLATILE) != 0) {
                added.add(hidden(field.name + WovenField.CLOCK, OBJECT));
                if (field.row != null) {
                    added.add(hidden(field.name + WovenField.WITNESS, OBJECT));
                }
            } else {
                added.add(hidden(field.name + WovenField.LAST_WRITE, "J"));
                added.add(hidden(field.name + WovenField.LAST_READ, "J"));
                added.add(hidden(field.name + WovenField.READERS, OBJECT));
            }
        }
        if (woven.hasBirth) {
            added.add(hidden(WovenField.BIRTH, "J"));
        }
        if (woven.hasState) {
            added.add(hidden(WovenField.STATE, OBJECT));
        }
        for (FieldNode present : node.fields) {
            if (present.name.contains(WovenField.MARK)) {
                return false;
            }
        }
        return node.fields.addAll(added);
    }

    /** Returns whether the class takes monitors, which are most likely those of its own instances. */
    private static boolean describeMethods(ClassNode node, WovenClass woven, Plan plan) {
        boolean locks = false;
        for (MethodNode method : node.methods) {
            if (method.name.equals("<clinit>") && plan.role() == Role.APPLICATION) {
                woven.initialization = new Initialization(woven.name);
            }
            if (plan.refusesDeadlocks() && SynchronizedMethods.canBecomeBlock(node, method)) {
                woven.desynchronized.add(method.name + method.desc);
            }
            if ((method.access & ACC_STATIC) == 0) {
                OverridingMethods.note(node, method, woven);
                locks = locks || (method.access & ACC_SYNCHRONIZED) != 0 || entersMonitor(method);
            }
        }
        return locks;
    }

    private static boolean entersMonitor(MethodNode method) {
        if (!method.tryCatchBlocks.isEmpty()) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction.getOpcode() == MONITORENTER) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Compilers and tools keep their own caches, such as coverage probes, in synthetic static or transient fields. */
    private static boolean isChecked(int access, Plan plan) {
        boolean toolCache = (access & ACC_SYNTHETIC) != 0 && (access & (ACC_STATIC | ACC_TRANSIENT)) != 0;
        boolean reachedByCheckedCode = plan.checksAccesses() || (access & ACC_PRIVATE) == 0;
        return plan.role() == Role.APPLICATION && (access & ACC_FINAL) == 0 && !toolCache && reachedByCheckedCode;
    }

    /** Obfuscators give fields of different types one name, and the runtime finds fields by name. */
    private static boolean isOnlyOneNamed(FieldNode field, ClassNode node) {
        for (FieldNode other : node.fields) {
            if (other != field && other.name.equals(field.name)) {
                return false;
            }
        }
        return true;
    }

    private static FieldNode hidden(String name, String descriptor) {
        return new FieldNode(HIDDEN, name, descriptor, null, null);
    }
}
