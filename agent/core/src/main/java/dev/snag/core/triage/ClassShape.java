package dev.snag.core.triage;

import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.NEW;

import dev.snag.core.base.LoadedClasses;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * What {@link Misuse} needs to know of a library's class.
 *
 * @param lineage its name and those of its superclasses
 * @param synchronises whether it takes a lock, or its objects have a volatile field or one of {@code java.util.concurrent}
 * @param created the classes that its constructors and instance methods instantiate
 * @param staticMethods the names that only static methods have
 * @param usersOfStaticData the methods that fetch an array or an object of the JDK's from a static field
 */
record ClassShape(
        List<String> lineage,
        boolean synchronises,
        Set<String> created,
        Set<String> staticFields,
        Set<String> staticMethods,
        Set<String> usersOfStaticData) {

    static Optional<ClassShape> of(String className, LoadedClasses loaded) {
        return ClassFiles.read(className, loaded, (type, node) -> of(LoadedClasses.lineageOf(type), node));
    }

    private static ClassShape of(List<String> lineage, ClassNode node) {
        boolean synchronises = false;
        Set<String> staticFields = new HashSet<>();
        for (FieldNode field : node.fields) {
            if ((field.access & ACC_STATIC) != 0) {
                staticFields.add(field.name);
            } else {
                synchronises |= (field.access & ACC_VOLATILE) != 0
                        || (field.desc.contains("Ljava/util/concurrent/") && !field.desc.endsWith("/TimeUnit;"));
            }
        }
        Set<String> created = new HashSet<>();
        Set<String> staticMethods = new HashSet<>();
        Set<String> instanceMethods = new HashSet<>();
        Set<String> usersOfStaticData = new HashSet<>();
        for (MethodNode method : node.methods) {
            boolean isStatic = (method.access & ACC_STATIC) != 0;
            (isStatic ? staticMethods : instanceMethods).add(method.name);
            synchronises |= (method.access & ACC_SYNCHRONIZED) != 0;
            for (AbstractInsnNode instruction : method.instructions) {
                synchronises |= takesLock(instruction);
                if (instruction.getOpcode() == NEW && !isStatic) {
                    created.add(((TypeInsnNode) instruction).desc.replace('/', '.'));
                } else if (instruction.getOpcode() == GETSTATIC && isData(((FieldInsnNode) instruction).desc)) {
                    usersOfStaticData.add(method.name);
                }
            }
        }
        staticMethods.removeAll(instanceMethods);
        return new ClassShape(lineage, synchronises, created, staticFields, staticMethods, usersOfStaticData);
    }

    private static boolean takesLock(AbstractInsnNode instruction) {
        return instruction.getOpcode() == MONITORENTER
                || (instruction instanceof MethodInsnNode call && call.owner.startsWith("java/util/concurrent/locks/"));
    }

    private static boolean isData(String descriptor) {
        return descriptor.startsWith("[") || (descriptor.startsWith("Ljava/") && !descriptor.startsWith("Ljava/lang/"));
    }
}
