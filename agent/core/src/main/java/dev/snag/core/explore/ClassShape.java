package dev.snag.core.explore;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.V1_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** What a class file says about static state, and the same of its supertypes among the program's classes. */
final class ClassShape {
    final int number;
    final String name;
    final boolean isInterface;
    final boolean isEnum;
    final boolean hasInitializer;

    /** The descriptors of the static fields that are no constants, by name. */
    final Map<String, String> variables = new LinkedHashMap<>();

    /** Whether all its static state can be put back. */
    final boolean isResettable;

    private final Set<String> fields = new HashSet<>();
    private final boolean hasDefaultMethods;
    private final @Nullable ClassShape superclass;
    private final List<ClassShape> interfaces;

    ClassShape(int number, ClassNode node, @Nullable ClassShape superclass, List<ClassShape> interfaces) {
        this.number = number;
        this.name = node.name;
        this.superclass = superclass;
        this.interfaces = interfaces;
        isInterface = (node.access & ACC_INTERFACE) != 0;
        isEnum = (node.access & ACC_ENUM) != 0;
        hasInitializer = node.methods.stream().anyMatch(method -> method.name.equals("<clinit>"));
        hasDefaultMethods =
                node.methods.stream().anyMatch(method -> (method.access & (ACC_STATIC | ACC_ABSTRACT)) == 0);
        // An old interface can have no method to take over from its initialiser.
        boolean resettable = !isInterface || !hasInitializer || (node.version & 0xFFFF) >= V1_8;
        for (FieldNode field : node.fields) {
            fields.add(field.name);
            if ((field.access & ACC_STATIC) != 0 && field.value == null) {
                variables.put(field.name, field.desc);
                resettable &= !isInterface || field.desc.length() > 1;
            } else if ((field.access & ACC_STATIC) != 0) {
                resettable &= (field.access & ACC_FINAL) != 0;
            }
        }
        isResettable = resettable;
    }

    /** Whether initialising it runs any code. */
    boolean runsCode() {
        return hasInitializer || !initializedBefore().isEmpty();
    }

    /** The supertypes whose initialisation comes first and runs code, in the order of JLS 12.4.2. */
    List<ClassShape> initializedBefore() {
        List<ClassShape> before = new ArrayList<>();
        if (!isInterface) {
            if (superclass != null && superclass.runsCode()) {
                before.add(superclass);
            }
            interfaces.forEach(each -> each.addInterfacesTo(before));
        }
        return before;
    }

    /** Null if none of the program's classes declares it (JVMS 5.4.3.2). */
    @Nullable
    ClassShape declarerOf(String field) {
        if (fields.contains(field)) {
            return this;
        }
        for (ClassShape each : interfaces) {
            ClassShape declarer = each.declarerOf(field);
            if (declarer != null) {
                return declarer;
            }
        }
        return superclass == null ? null : superclass.declarerOf(field);
    }

    private void addInterfacesTo(List<ClassShape> before) {
        interfaces.forEach(each -> each.addInterfacesTo(before));
        if (hasInitializer && hasDefaultMethods) {
            before.add(this);
        }
    }
}
