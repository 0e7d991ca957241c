package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import dev.snag.core.order.WatchedClassUse;
import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.hooks.FieldHooks;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** Hooks what an initialiser needs, and the ways into the classes that {@link InitializerNeeds} has picked. */
final class ClassUseWeaver implements InstructionWeaver {
    private static final Hook CLASS_NEEDED = Hook.of(FieldHooks.class, "classNeeded");

    private final MethodCode code;
    private final WovenClass woven;

    /** By class and field. */
    private final Map<String, Integer> sites = new HashMap<>();

    ClassUseWeaver(MethodCode code) {
        this.code = code;
        this.woven = code.type.woven();
    }

    /** After an attach, nothing is known of how the earlier threads are ordered. */
    static boolean appliesTo(Plan plan) {
        return plan.role() == Role.APPLICATION && Mode.deadlocks && !Mode.attached;
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        String needed = code.isInitializer() || instruction instanceof FieldInsnNode
                ? InitializerNeeds.neededBy(instruction, code.type.node().name)
                : null;
        if (needed == null || InitializerNeeds.isAnonymous(needed)) {
            return;
        }
        String className = needed.replace('/', '.');
        String field = instruction instanceof FieldInsnNode access ? access.name : null;
        // An initialiser may be nearly as large as a method can be, so it gets one hook for each class.
        String key = field == null || code.isInitializer()
                ? className
                : className.concat(" ").concat(field);
        Integer known = sites.get(key);
        if (code.isInitializer() ? known == null : mayBeInCycle(className)) {
            int site = known != null ? known : siteOf(className, field);
            sites.put(key, site);
            code.snippet().push(site).call(CLASS_NEEDED).after(instruction);
        }
    }

    @Override
    public void finish() {
        boolean isWayIn = code.isConstructor()
                ? woven.constructorsWatched
                : code.isStatic()
                        && woven.staticUsesWatched
                        && !code.isInitializer()
                        && (code.method.access & (ACC_PRIVATE | ACC_SYNTHETIC)) == 0;
        if (isWayIn && !InitializationWeaver.mustStayEmpty(code)) {
            code.snippet()
                    .line(code.firstLine)
                    .push(siteOf(woven.name, null))
                    .call(CLASS_NEEDED)
                    .atStart();
        }
    }

    private boolean mayBeInCycle(String className) {
        WovenClass loaded = woven.neighbour(className);
        return loaded == null || loaded.staticUsesWatched;
    }

    private int siteOf(String className, @Nullable String field) {
        return Sites.add(new WatchedClassUse(woven, code.name, code.line, className, field));
    }
}
