package dev.snag.core.advice;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** What advice needs to know of a class in {@code java.base}, without loading it. */
record JdkClass(String name, @Nullable String superName, List<FieldNode> fields) {
    /** Of a field that it declares or inherits. */
    String descriptorOf(String field) {
        for (FieldNode own : fields) {
            if (own.name.equals(field)) {
                return own.desc;
            }
        }
        if (superName == null) {
            throw new IllegalStateException("this JDK has no field " + field + " where Snag expects it");
        }
        ClassNode parent = new ClassNode();
        try (InputStream in = Object.class.getModule().getResourceAsStream(superName + ".class")) {
            new ClassReader(requireNonNull(in).readAllBytes()).accept(parent, ClassReader.SKIP_CODE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new JdkClass(parent.name, parent.superName, parent.fields).descriptorOf(field);
    }
}
