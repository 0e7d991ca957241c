package dev.snag.core.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_BRIDGE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.MONITORENTER;

import dev.snag.runtime.code.JdkRoles;
import dev.snag.runtime.code.Role;
import java.io.IOException;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Snag follows the locks and volatile fields of the JDK, except where a role says otherwise. This holds those exceptions
 * against the JDK that runs the test: each must have advice, or a verdict in {@code unordered.txt}.
 */
class SynchronizerWalkTest {
    private final Contracts contracts = new Contracts(true, false, false);
    private final Set<String> verdicts = verdicts();

    @Test
    void everyPublicMethodOfAClassWithAContractIsDecided() throws IOException {
        List<ClassNode> types = publicClasses(role -> role == Role.CONTRACT);
        Set<String> undecided = new TreeSet<>();
        for (ClassNode type : types) {
            for (MethodNode method : type.methods) {
                String name = nameOf(type) + "." + method.name;
                if (isPublicCode(method)
                        && !reachesAdvice(type, method, new HashSet<>())
                        && !verdicts.contains(name)
                        && !verdicts.contains(nameOf(type))) {
                    undecided.add(name);
                }
            }
        }
        assertThat(types).extracting(SynchronizerWalkTest::nameOf).contains(Semaphore.class.getName());
        assertThat(undecided).isEmpty();
    }

    @Test
    void everyPublicHousekeepingClassThatSynchronizesIsDecided() throws IOException {
        List<String> synchronizing = publicClasses(Role::isHousekeeping).stream()
                .filter(SynchronizerWalkTest::synchronizes)
                .map(SynchronizerWalkTest::nameOf)
                .toList();
        assertThat(synchronizing).contains(Logger.class.getName(), Throwable.class.getName());
        assertThat(synchronizing.stream()
                        .filter(name -> !JdkRoles.keepsObjects(name) && !verdicts.contains(name))
                        .sorted())
                .isEmpty();
    }

    private boolean reachesAdvice(ClassNode type, MethodNode method, Set<MethodNode> seen) {
        if (hasAdvice(type.name, method.name, method.desc)) {
            return true;
        }
        for (AbstractInsnNode instruction : seen.add(method) ? method.instructions : new InsnList()) {
            if (instruction instanceof MethodInsnNode call
                    && (hasAdvice(call.owner, call.name, call.desc)
                            || (call.owner.equals(type.name)
                                    && type.methods.stream()
                                            .anyMatch(callee -> callee.name.equals(call.name)
                                                    && callee.desc.equals(call.desc)
                                                    && reachesAdvice(type, callee, seen))))) {
                return true;
            }
        }
        return false;
    }

    private boolean hasAdvice(String owner, String name, String descriptor) {
        return contracts.byClass.getOrDefault(owner.replace('/', '.'), List.of()).stream()
                .anyMatch(row -> row.matches(name, descriptor));
    }

    private static boolean isPublicCode(MethodNode method) {
        return (method.access & (ACC_PUBLIC | ACC_STATIC | ACC_ABSTRACT | ACC_BRIDGE)) == ACC_PUBLIC
                && !Set.of("<init>", "toString").contains(method.name);
    }

    private static boolean synchronizes(ClassNode type) {
        return type.fields.stream()
                        .anyMatch(field ->
                                (field.access & ACC_VOLATILE) != 0 || field.desc.contains("java/util/concurrent/"))
                || type.methods.stream()
                        .anyMatch(method -> (method.access & ACC_SYNCHRONIZED) != 0
                                || Stream.of(method.instructions.toArray())
                                        .anyMatch(instruction -> instruction.getOpcode() == MONITORENTER));
    }

    private static List<ClassNode> publicClasses(Predicate<Role> wanted) throws IOException {
        List<ClassNode> types = new ArrayList<>();
        for (Module module : List.of(Object.class.getModule(), Logger.class.getModule())) {
            for (String exported :
                    module.getPackages().stream().filter(module::isExported).toList()) {
                try (DirectoryStream<Path> files = Files.newDirectoryStream(
                        Path.of(URI.create("jrt:/" + module.getName() + "/" + exported.replace('.', '/'))),
                        "*.class")) {
                    for (Path file : files) {
                        if (wanted.test(JdkRoles.of(exported + "." + file.getFileName()))) {
                            ClassNode type = new ClassNode();
                            new ClassReader(Files.readAllBytes(file)).accept(type, ClassReader.SKIP_DEBUG);
                            types.add(type);
                        }
                    }
                }
            }
        }
        return types.stream().filter(type -> (type.access & ACC_PUBLIC) != 0).toList();
    }

    private static String nameOf(ClassNode type) {
        return type.name.replace('/', '.');
    }

    /** A line names a class, and after it any methods to which the verdict is confined. */
    private static Set<String> verdicts() {
        Set<String> names = new HashSet<>();
        for (String line : Assertions.linesOf(SynchronizerWalkTest.class.getResource("unordered.txt"))) {
            List<String> words = line.startsWith("#") ? List.of() : List.of(line.split(" ", -1));
            if (words.size() == 1) {
                names.add(line);
            }
            words.stream().skip(1).forEach(method -> names.add(words.get(0) + "." + method));
        }
        return names;
    }
}
