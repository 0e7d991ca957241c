package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2_X2;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.I2S;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.hooks.FieldHooks;
import dev.snag.runtime.race.FieldSite;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Hooks field accesses, stamps new objects with their birth, and clears the shadows of clones. */
final class FieldWeaver implements InstructionWeaver {
    static final Hook READ_STATIC = Hook.of(FieldHooks.class, "readStatic");

    private static final Hook WRITE_STATIC = Hook.of(FieldHooks.class, "writeStatic");
    private static final Hook READ = Hook.of(FieldHooks.class, "read");
    private static final Hook WRITE = Hook.of(FieldHooks.class, "write");
    private static final Hook FILLING = Hook.of(FieldHooks.class, "filling");
    private static final Hook CLONED = Hook.of(FieldHooks.class, "cloned");

    private final MethodCode code;
    private final Set<String> lazyCaches;

    /** The fields that the method has read so far. */
    private final Set<String> read = new HashSet<>();

    /** Null once it is passed. */
    private @Nullable AbstractInsnNode selfInitialization;

    FieldWeaver(MethodCode code) {
        this.code = code;
        this.selfInitialization = code.selfInitialization;
        this.lazyCaches = code.plan.checksAccesses() ? LazyCaches.in(code.method) : Set.of();
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (instruction instanceof FieldInsnNode access && code.plan.checksAccesses()) {
            noteUpdate(access);
        }
        if (instruction == selfInitialization) {
            selfInitialization = null;
        } else if (instruction instanceof FieldInsnNode access && isHooked(access)) {
            weaveAccess(access);
        } else if (instruction instanceof MethodInsnNode call && isObjectClone(call)) {
            // stack: original -> original, original -> original, copy -> copy, original, copy
            code.snippet().op(DUP).before(call);
            code.snippet().op(DUP_X1).thread().call(CLONED).after(call);
        }
    }

    /** The stamp comes before {@code super()}, which may release and so end the object's time as a newborn. */
    @Override
    public void finish() {
        if (code.isConstructor() && code.type.woven().hasBirth) {
            code.snippet()
                    .loadThis()
                    .thread()
                    .threadField(GETFIELD, "epoch", "J")
                    .add(new FieldInsnNode(PUTFIELD, code.type.node().name, WovenField.BIRTH, "J"))
                    .atStart();
        }
    }

    private void noteUpdate(FieldInsnNode access) {
        if (Instructions.isFieldRead(access)) {
            read.add(access.name);
        } else if (read.contains(access.name) && !code.isConstructor() && !code.isInitializer()) {
            AbstractInsnNode source = Instructions.previous(access);
            while (Instructions.opcode(source) >= DUP && Instructions.opcode(source) <= DUP2_X2) {
                source = Instructions.previous(source);
            }
            int opcode = Instructions.opcode(source);
            code.type.woven().updates.note(access.name, opcode >= IADD && opcode <= I2S);
        }
    }

    private boolean isHooked(FieldInsnNode access) {
        boolean isStatic = access.getOpcode() == GETSTATIC || access.getOpcode() == PUTSTATIC;
        // Before super(), the object cannot be passed to a hook, nor be seen by another thread.
        if (selfInitialization != null
                && access.getOpcode() == PUTFIELD
                && access.owner.equals(code.type.node().name)) {
            return false;
        }
        WovenField own = code.type.declared(access);
        if (own != null && isStatic && code.isInitializer()) {
            return false;
        }
        if (code.plan.role() != Role.APPLICATION) {
            // The JDK's constructors do not let their objects escape.
            boolean firstValue = code.isConstructor() && access.getOpcode() == PUTFIELD && own != null;
            return !firstValue
                    && (own != null
                            ? Modifier.isVolatile(own.modifiers)
                                    && (code.plan.role().orders()
                                            || code.type.special() == SpecialCase.EXTENDED_BY_APPLICATION)
                            : JdkFields.isVolatile(access, code.type));
        }
        if (own == null) {
            Integer modifiers = code.type.modifiersOf(access);
            if (modifiers != null) {
                return Modifier.isVolatile(modifiers) || (code.plan.checksAccesses() && !Modifier.isFinal(modifiers));
            }
            return !ClassCode.isJdkName(access.owner)
                    && !access.name.startsWith("$SwitchMap$")
                    && !access.name.startsWith("this$");
        }
        boolean usesClass = isStatic
                && !code.isStatic()
                && !code.isConstructor()
                && code.type.woven().initialization != null
                && (own.modifiers & ACC_SYNTHETIC) == 0;
        return Modifier.isVolatile(own.modifiers) || (own.shadowed && code.plan.checksAccesses()) || usesClass;
    }

    private void weaveAccess(FieldInsnNode access) {
        boolean lazyCache = !lazyCaches.isEmpty() && lazyCaches.contains(LazyCaches.keyOf(access));
        int site = Sites.add(new FieldSite(
                code.type.woven(),
                code.name,
                code.line,
                access.owner.replace('/', '.'),
                access.name,
                code.plan.checksAccesses(),
                lazyCache));
        int size = Type.getType(access.desc).getSize();
        switch (access.getOpcode()) {
            case GETSTATIC -> code.snippet().at(site).call(READ_STATIC).after(access);
            case GETFIELD -> {
                // stack: holder -> holder, holder -> holder, value -> value, holder
                code.snippet().op(DUP).before(access);
                code.snippet().raiseOver(size).at(site).call(READ).after(access);
            }
            default -> weaveWrite(access, site, size, lazyCache && access.desc.length() > 1);
        }
    }

    private void weaveWrite(FieldInsnNode access, int site, int size, boolean showsValue) {
        Snippet snippet = code.snippet();
        if (access.getOpcode() == PUTSTATIC && code.type.declared(access) == null) {
            // A read first, so that the class is initialised before the hook looks at it.
            snippet.add(new FieldInsnNode(GETSTATIC, access.owner, access.name, access.desc))
                    .op(size == 1 ? POP : POP2);
        }
        if (showsValue) {
            snippet.op(DUP).thread().call(FILLING);
        }
        if (access.getOpcode() == PUTSTATIC) {
            snippet.at(site).call(WRITE_STATIC);
        } else {
            snippet.copyOver(size).at(site).call(WRITE);
        }
        if (showsValue) {
            snippet.op(ACONST_NULL).thread().call(FILLING);
        }
        snippet.before(access);
    }

    /** Only a JDK method, declared to return {@code Object}, can copy shadows without coming through here itself. */
    private static boolean isObjectClone(MethodInsnNode call) {
        return call.name.equals("clone")
                && call.getOpcode() != INVOKESTATIC
                && !call.owner.startsWith("[")
                && call.desc.startsWith("()Ljava/");
    }
}
