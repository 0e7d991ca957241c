package dev.snag.core.advice;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The code of one advice class. Either method may be missing. */
record AdviceCode(@Nullable MethodNode enter, @Nullable MethodNode exit, boolean exitsOnThrow) {
    static AdviceCode of(Class<?> advice) {
        ClassNode node = new ClassNode();
        String file = Type.getInternalName(advice) + ".class";
        try (InputStream in = requireNonNull(advice.getClassLoader()).getResourceAsStream(file)) {
            new ClassReader(requireNonNull(in).readAllBytes())
                    .accept(node, ClassReader.EXPAND_FRAMES | ClassReader.SKIP_DEBUG);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        MethodNode enter = null;
        MethodNode exit = null;
        boolean exitsOnThrow = false;
        for (MethodNode method : node.methods) {
            if (method.invisibleAnnotations == null) {
                continue;
            }
            for (AnnotationNode annotation : method.invisibleAnnotations) {
                if (nameOf(annotation).equals("OnMethodEnter")) {
                    enter = method;
                } else if (nameOf(annotation).equals("OnMethodExit")) {
                    exit = method;
                    exitsOnThrow = annotation.values != null && annotation.values.contains(true);
                }
            }
        }
        return new AdviceCode(enter, exit, exitsOnThrow);
    }

    /** Its simple name, which spares loading the annotation's class. */
    static String nameOf(AnnotationNode annotation) {
        String type = annotation.desc;
        return type.substring(Math.max(type.lastIndexOf('$'), type.lastIndexOf('/')) + 1, type.length() - 1);
    }
}
