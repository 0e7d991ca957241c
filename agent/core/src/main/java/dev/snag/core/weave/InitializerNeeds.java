package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import dev.snag.runtime.code.WovenClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Picks the classes that may be in an initialisation cycle, from what their initialisers name, so that the rest need no
 * hooks. It goes by names alone and forgets, which can only cost a hook or a finding.
 */
final class InitializerNeeds {
    private static final int MAX_CLASSES = 10_000;
    private static final int MAX_SUPERCLASSES = 32;
    private static final Map<String, Summary> SEEN = new ConcurrentHashMap<>();

    private record Summary(@Nullable String superName, Set<String> needs) {}

    private InitializerNeeds() {}

    static void describe(ClassNode node, WovenClass woven) {
        Set<String> needs = needsOf(node);
        String superName = node.superName == null || isJdks(node.superName) ? null : node.superName;
        if (SEEN.size() >= MAX_CLASSES) {
            SEEN.clear();
        }
        SEEN.put(node.name, new Summary(superName, needs));
        boolean suspect = false;
        for (String needed : needs) {
            Summary other = SEEN.get(needed);
            suspect |= other == null
                    || other.needs.contains(node.name)
                    || superclassesOf(needed).contains(node.name);
        }
        boolean superclassUnseen = false;
        for (String superclass : superclassesOf(node.name)) {
            Summary other = SEEN.get(superclass);
            superclassUnseen |= other == null;
            suspect |= other != null && other.needs.contains(node.name);
        }
        woven.constructorsWatched = suspect;
        // Then this class may be the end by which a thread is coming in. Its constructors call the superclass's.
        woven.staticUsesWatched = suspect || superclassUnseen;
    }

    /** The other class outside the JDK that the instruction initialises, if any. */
    static @Nullable String neededBy(AbstractInsnNode instruction, String self) {
        String needed = switch (instruction.getOpcode()) {
            case NEW -> ((TypeInsnNode) instruction).desc;
            case INVOKESTATIC -> ((MethodInsnNode) instruction).owner;
            case GETSTATIC, PUTSTATIC -> ((FieldInsnNode) instruction).owner;
            default -> self;
        };
        return needed.equals(self) || isJdks(needed) ? null : needed;
    }

    /** Also through the class's own methods. */
    private static Set<String> needsOf(ClassNode node) {
        Set<String> needs = new HashSet<>();
        Set<String> called = new HashSet<>();
        List<MethodNode> reached = new ArrayList<>();
        addMethod(node, "<clinit>", "()V", reached);
        for (int i = 0; i < reached.size(); i++) {
            for (AbstractInsnNode instruction : reached.get(i).instructions) {
                String needed = neededBy(instruction, node.name);
                if (needed != null && !isAnonymous(needed)) {
                    needs.add(needed);
                } else if (instruction instanceof MethodInsnNode call
                        && call.owner.equals(node.name)
                        && called.add(call.name.concat(call.desc))) {
                    addMethod(node, call.name, call.desc, reached);
                }
            }
        }
        return needs.isEmpty() ? Set.of() : needs;
    }

    private static void addMethod(ClassNode node, String name, String descriptor, List<MethodNode> methods) {
        for (MethodNode method : node.methods) {
            if (method.name.equals(name) && method.desc.equals(descriptor)) {
                methods.add(method);
            }
        }
    }

    private static List<String> superclassesOf(String name) {
        List<String> superclasses = new ArrayList<>();
        for (Summary each = SEEN.get(name);
                each != null && each.superName != null && superclasses.size() < MAX_SUPERCLASSES;
                each = SEEN.get(each.superName)) {
            superclasses.add(each.superName);
        }
        return superclasses;
    }

    static boolean isAnonymous(String name) {
        int nested = name.lastIndexOf('$') + 1;
        return nested > 0 && nested < name.length() && Character.isDigit(name.charAt(nested));
    }

    private static boolean isJdks(String name) {
        return ClassCode.isJdkName(name) || name.startsWith("jdk/") || name.startsWith("sun/");
    }
}
