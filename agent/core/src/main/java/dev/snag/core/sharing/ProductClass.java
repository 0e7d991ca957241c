package dev.snag.core.sharing;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.MONITORENTER;

import dev.snag.core.finding.Sharing.Sign;
import dev.snag.runtime.code.SharingRow;
import dev.snag.runtime.race.Family;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The rows of one class, and the signs that it is meant for threads. */
final class ProductClass {
    /** By simple name, so that Spring's, Jakarta's, Guice's and Micronaut's all count. */
    private static final Set<String> SINGLETONS = Set.of(
            "ApplicationScoped",
            "Component",
            "Configuration",
            "Controller",
            "ControllerAdvice",
            "Repository",
            "RestController",
            "RestControllerAdvice",
            "Service",
            "Singleton",
            "SpringBootApplication",
            "WebFilter",
            "WebServlet");

    /** A field whose type is an interface has contents only once it is seen to hold an object that is checked. */
    private record Declared(SharingRow row, boolean isSure, boolean isStaticState) {}

    final @Nullable String sourceFile;

    private final List<Declared> declared = new ArrayList<>();
    private final Set<Sign> signs = EnumSet.noneOf(Sign.class);

    ProductClass(ClassNode node, Catalogue catalogue) {
        sourceFile = node.sourceFile;
        for (FieldNode field : node.fields) {
            if ((field.access & ACC_SYNTHETIC) == 0) {
                declare(node.name, field, catalogue);
            }
        }
        if (!declared.isEmpty() && takesMonitors(node)) {
            signs.add(Sign.LOCKS);
        }
        if (isSingleton(node)) {
            signs.add(Sign.SINGLETON);
        }
    }

    List<SharingRow> rows() {
        return declared.stream()
                .filter(ProductClass::isShown)
                .map(Declared::row)
                .toList();
    }

    @Nullable
    Sign strongestSign() {
        Set<Sign> all = EnumSet.noneOf(Sign.class);
        all.addAll(signs);
        if (declared.stream().anyMatch(each -> each.isStaticState && isShown(each))) {
            all.add(Sign.STATIC_STATE);
        }
        return all.stream().findFirst().orElse(null);
    }

    /** Known as soon as the class is read, whatever its fields will hold. */
    boolean mayKeepState() {
        return signs.contains(Sign.SINGLETON) || declared.stream().anyMatch(each -> each.isStaticState);
    }

    private static boolean isShown(Declared each) {
        return each.isSure || each.row.hasHeld;
    }

    private void declare(String owner, FieldNode field, Catalogue catalogue) {
        boolean isStatic = (field.access & ACC_STATIC) != 0;
        if ((field.access & ACC_FINAL) == 0) {
            declared.add(new Declared(catalogue.rowOf(owner, field.name), true, isStatic));
        }
        if (field.desc.startsWith("[")) {
            // A static array is nearly always a constant table.
            declared.add(new Declared(catalogue.contentsOf(owner, field.name), true, false));
        } else if (field.desc.startsWith("Ljava/")) {
            String type = field.desc.substring(1, field.desc.length() - 1);
            if (Catalogue.mayHaveContents(field.desc)) {
                boolean isSure = Family.of(type.replace('/', '.')) != null;
                declared.add(new Declared(catalogue.contentsOf(owner, field.name), isSure, isStatic));
            }
            if (type.startsWith("java/util/concurrent/") && !type.endsWith("/TimeUnit")) {
                signs.add(type.contains("/locks/") ? Sign.LOCKS : Sign.CONCURRENT_FIELDS);
            }
        }
        if ((field.access & ACC_VOLATILE) != 0) {
            signs.add(Sign.CONCURRENT_FIELDS);
        }
    }

    private static boolean takesMonitors(ClassNode node) {
        for (MethodNode method : node.methods) {
            if ((method.access & ACC_SYNCHRONIZED) != 0) {
                return true;
            }
            AbstractInsnNode first = method.tryCatchBlocks.isEmpty() ? null : method.instructions.getFirst();
            for (AbstractInsnNode each = first; each != null; each = each.getNext()) {
                if (each.getOpcode() == MONITORENTER) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isSingleton(ClassNode node) {
        for (AnnotationNode annotation :
                node.visibleAnnotations == null ? List.<AnnotationNode>of() : node.visibleAnnotations) {
            String type = annotation.desc;
            if (SINGLETONS.contains(type.substring(Math.max(type.lastIndexOf('/'), 0) + 1, type.length() - 1))) {
                return true;
            }
        }
        return node.superName != null && node.superName.endsWith("/servlet/http/HttpServlet");
    }
}
