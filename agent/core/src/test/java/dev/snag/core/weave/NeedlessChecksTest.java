package dev.snag.core.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.finding.Coverage;
import dev.snag.runtime.hooks.FieldHooks;
import net.bytebuddy.dynamic.ClassFileLocator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Counts the hooks on fields that are left in each method after weaving. */
class NeedlessChecksTest {
    @SuppressWarnings("unused")
    static class Shapes {
        int value;
        volatile int flag;

        Shapes() {
            value = 1;
        }

        Shapes(Runnable escape) {
            escape.run();
            value = 1;
        }

        int readsTwice() {
            return value + value;
        }

        int readsTwoObjects(Shapes other) {
            return value + other.value;
        }

        int callsBetween(Runnable mayRelease) {
            int first = value;
            mayRelease.run();
            return first + value;
        }

        int releasesBetween() {
            int first = value;
            flag = 1;
            return first + value;
        }

        void readsThenWrites() {
            int next = value + 1;
            value = next;
        }

        int mayBeJumpedTo(boolean skips) {
            int first = skips ? 0 : value;
            return first + value;
        }

        static int reassigns(Shapes one, Shapes other) {
            Shapes either = one;
            int first = either.value;
            either = other;
            return first + either.value;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "<init>()V, 0",
        "<init>(L, 1",
        "readsTwice, 1",
        "readsTwoObjects, 2",
        "callsBetween, 2",
        "releasesBetween, 3",
        "readsThenWrites, 2",
        "mayBeJumpedTo, 2",
        "reassigns, 2"
    })
    void onlyACheckThatWouldDoNothingIsLeftOut(String method, int hooks) {
        String name = Shapes.class.getName();
        VerifyingLoader loader = new VerifyingLoader(name, ClassFileLocator.ForClassLoader.read(Shapes.class));
        loader.weave(false, new Coverage());
        ClassNode woven = new ClassNode();
        new ClassReader(loader.bytesOf(name)).accept(woven, 0);

        MethodNode code = woven.methods.stream()
                .filter(each -> (each.name + each.desc).startsWith(method))
                .findFirst()
                .orElseThrow();
        assertThat(code.instructions.toArray())
                .filteredOn(each -> each instanceof MethodInsnNode call
                        && call.owner.equals(Type.getInternalName(FieldHooks.class)))
                .hasSize(hooks);
    }
}
