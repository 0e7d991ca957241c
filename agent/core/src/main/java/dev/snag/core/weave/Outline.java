package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_VOLATILE;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * What code in other classes must know of a class to access its fields.
 *
 * @param fields the modifiers of each, by name; those of fields that share a name are merged
 */
record Outline(@Nullable String superName, Map<String, Integer> fields) {
    static Outline of(ClassNode node) {
        Map<String, Integer> fields = new HashMap<>();
        for (FieldNode field : node.fields) {
            // Obfuscators give fields of different types one name. Nothing is assumed of those.
            fields.put(field.name, fields.containsKey(field.name) ? ACC_VOLATILE : field.access);
        }
        return new Outline(node.superName, Map.copyOf(fields));
    }

    /** Whether code that was woven for {@code expected} misses the synchronisation of this class. */
    boolean hasVolatileBeyond(Outline expected) {
        for (Map.Entry<String, Integer> field : fields.entrySet()) {
            Integer assumed = expected.fields.get(field.getKey());
            if ((field.getValue() & ACC_VOLATILE) != 0 && assumed != null && (assumed & ACC_VOLATILE) == 0) {
                return true;
            }
        }
        return false;
    }
}
