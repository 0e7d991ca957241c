package dev.snag.it;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_ANNOTATION;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_VARARGS;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The lines of a {@link Surface} that describe classes. */
final class ClassFacts {
    private static final int MODIFIERS = ACC_PUBLIC | ACC_PROTECTED | ACC_STATIC | ACC_FINAL;

    private ClassFacts() {}

    /** What code that calls, extends or implements the classes depends on. */
    static List<String> ofApi(Path jar, String entries) throws IOException {
        List<String> facts = new ArrayList<>();
        for (ClassNode type : publicClasses(jar, entries)) {
            String lead = "api " + type.name.replace('/', '.') + " ";
            facts.add(lead + "is " + Modifier.toString(type.access & (MODIFIERS | ACC_ABSTRACT | ACC_INTERFACE)));
            if (!type.superName.contains("/internal/")) {
                facts.add(lead + "extends " + type.superName);
            }
            type.interfaces.forEach(name -> facts.add(lead + "implements " + name));
            if (type.signature != null && type.signature.startsWith("<")) {
                facts.add(lead + "is generic as " + type.signature);
            }
            if ((type.access & ACC_ANNOTATION) != 0) {
                type.visibleAnnotations.forEach(each -> addAnnotation(lead + "has ", each, facts));
            }
            if ((type.access & ACC_ABSTRACT) != 0) {
                facts.add(lead + "leaves to users " + abstractMethodsOf(type));
            }
            membersOf(type).forEach(member -> facts.add(lead + member));
        }
        return facts;
    }

    /** What a JMX client depends on. It constructs and implements nothing, so a record may gain components. */
    static List<String> ofBean(Path jar, String entries) throws IOException {
        List<String> facts = new ArrayList<>();
        for (ClassNode type : publicClasses(jar, entries)) {
            membersOf(type).stream()
                    .filter(member -> !member.matches(".* (<init>|equals|hashCode|toString)\\(.*"))
                    .map(member -> "mxbean " + type.name + " " + member)
                    .forEach(fact -> facts.add(fact.replace("dev/snag/console/", "")));
        }
        return facts;
    }

    /** What a build script depends on. Gradle implements the class, so it may gain abstract methods. */
    static List<String> ofGradleBlock(Path jar, String entry) throws IOException {
        return publicClasses(jar, entry).stream()
                .flatMap(type -> membersOf(type).stream().map(member -> "gradle " + type.name + " " + member))
                .filter(fact -> !fact.contains("<init>"))
                .toList();
    }

    private static List<String> membersOf(ClassNode type) {
        List<String> members = new ArrayList<>();
        for (FieldNode field : type.fields) {
            if (isVisible(field.access)) {
                members.add(Modifier.toString(field.access & MODIFIERS) + " " + field.name + " "
                        + Objects.requireNonNullElse(field.signature, field.desc)
                        + (field.value == null ? "" : " = " + field.value));
            }
        }
        for (MethodNode method : type.methods) {
            if (isVisible(method.access)) {
                members.add(Modifier.toString(method.access & MODIFIERS) + " " + method.name
                        + Objects.requireNonNullElse(method.signature, method.desc)
                        + ((method.access & ACC_VARARGS) == 0 ? "" : " varargs")
                        + (method.exceptions.isEmpty() ? "" : " throws " + method.exceptions));
            }
        }
        return members;
    }

    /** In one line, since one more would break every implementation. */
    private static List<String> abstractMethodsOf(ClassNode type) {
        return type.methods.stream()
                .filter(method -> (method.access & ACC_ABSTRACT) != 0 && method.annotationDefault == null)
                .map(method -> method.name)
                .sorted()
                .toList();
    }

    /** A line for each constant of its retention and targets. */
    private static void addAnnotation(String lead, Object value, List<String> facts) {
        if (value instanceof AnnotationNode annotation) {
            facts.add(lead + annotation.desc);
            addAnnotation(lead + annotation.desc + " ", annotation.values, facts);
        } else if (value instanceof List<?> values) {
            values.forEach(each -> addAnnotation(lead, each, facts));
        } else if (value instanceof String[] typeAndConstant) {
            facts.add(lead + typeAndConstant[1]);
        }
    }

    private static boolean isVisible(int access) {
        return (access & (ACC_PUBLIC | ACC_PROTECTED)) != 0 && (access & ACC_SYNTHETIC) == 0;
    }

    private static List<ClassNode> publicClasses(Path file, String entries) throws IOException {
        List<ClassNode> classes = new ArrayList<>();
        try (ZipFile jar = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().matches(entries)) {
                    ClassNode type = new ClassNode();
                    new ClassReader(jar.getInputStream(entry)).accept(type, ClassReader.SKIP_CODE);
                    if (isVisible(type.access)) {
                        classes.add(type);
                    }
                }
            }
        }
        return classes;
    }
}
