package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_VOLATILE;

import dev.snag.runtime.code.JdkRoles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;

/** Which of the JDK's fields are volatile. It reads class files, because loading a class here would leave it unhooked. */
final class JdkFields {
    /** Plain fields that their class orders by fences and compare-and-set. */
    private static final Set<String> ACT_AS_VOLATILE = Set.of(
            "java/util/concurrent/ConcurrentSkipListMap.head",
            "java/util/concurrent/ConcurrentSkipListMap$Index.right",
            "java/util/concurrent/ConcurrentSkipListMap$Node.next",
            "java/util/concurrent/ConcurrentSkipListMap$Node.val");

    private static final Map<String, ClassNode> READ = new ConcurrentHashMap<>();

    private JdkFields() {}

    static boolean actsAsVolatile(String owner, String field) {
        return owner.startsWith("java/util/concurrent/") && ACT_AS_VOLATILE.contains(owner + "." + field);
    }

    /** For a field that {@code user} does not declare. Only its nest and {@code java.util.concurrent} are looked into. */
    static boolean isVolatile(FieldInsnNode access, ClassCode user) {
        boolean near = access.owner.startsWith("java/util/concurrent/")
                || outermost(access.owner).equals(outermost(user.node().name));
        for (String owner = near ? access.owner : null; owner != null; ) {
            ClassNode node =
                    read(owner, owner.startsWith("java/util/concurrent/") ? Object.class.getModule() : user.module());
            for (FieldNode field : node.fields) {
                if (field.name.equals(access.name)) {
                    return ((field.access & ACC_VOLATILE) != 0 || actsAsVolatile(owner, field.name))
                            && isFollowed(node);
                }
            }
            owner = node.superName;
        }
        return false;
    }

    private static boolean isFollowed(ClassNode node) {
        return JdkRoles.of(node.name.replace('/', '.')).orders();
    }

    private static String outermost(String internalName) {
        int nested = internalName.indexOf('$');
        return nested < 0 ? internalName : internalName.substring(0, nested);
    }

    /** An empty class if the module has none of that name. */
    private static ClassNode read(String internalName, Module module) {
        ClassNode node = READ.get(internalName);
        if (node == null) {
            node = new ClassNode();
            try (InputStream in = module.isNamed() ? module.getResourceAsStream(internalName + ".class") : null) {
                if (in != null) {
                    new ClassReader(in).accept(node, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                    node.methods.clear();
                    READ.put(internalName, node);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return node;
    }
}
