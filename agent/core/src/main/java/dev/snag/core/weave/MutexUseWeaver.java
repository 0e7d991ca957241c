package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import dev.snag.core.coroutine.CoroutineEvent;
import dev.snag.core.coroutine.CoroutineListener;
import dev.snag.core.coroutine.InlinedLines;
import dev.snag.core.finding.LockNames;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.lock.LockSite;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells where the application locks a coroutine's {@code Mutex}, and in which field it keeps one. */
final class MutexUseWeaver implements InstructionWeaver {
    private static final String PACKAGE = "kotlinx/coroutines/sync/";
    private static final String MUTEX = PACKAGE + "Mutex";
    private static final String MUTEX_DESCRIPTOR = "L" + MUTEX + ";";

    private final MethodCode code;

    /** Counts down, apart from the method's other lock sites, whose numbers are part of ids that users have stored. */
    private int ordinal;

    MutexUseWeaver(MethodCode code) {
        this.code = code;
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call && call.owner.startsWith(MUTEX) && isAcquisition(call.name)) {
            tell(ACONST_NULL, --ordinal, null, call);
        } else if (instruction instanceof FieldInsnNode field
                && isStore(field)
                && field.desc.equals(MUTEX_DESCRIPTOR)) {
            String name = nameOf(field);
            if (name != null) {
                tell(DUP, 0, name, field);
            }
        }
    }

    private void tell(int subject, int siteOrdinal, @Nullable String field, AbstractInsnNode instruction) {
        if (!code.type.node().name.startsWith(PACKAGE)) {
            CoroutineListener.install();
            int line = InlinedLines.callSiteOf(code.line, code.type.node().sourceDebug);
            int site = Sites.add(new LockSite(code.type.woven(), code.name, line, siteOrdinal, field));
            code.snippet()
                    .op(subject, ACONST_NULL)
                    .push(CoroutineEvent.numberOfSite(site))
                    .thread()
                    .call(CoroutineWeaver.ON)
                    .before(instruction);
        }
    }

    /** Each has a twin that ends in {@code $default}. */
    private static boolean isAcquisition(String method) {
        return method.startsWith("lock") || method.startsWith("tryLock") || method.startsWith("withLock");
    }

    private static boolean isStore(FieldInsnNode field) {
        return field.getOpcode() == PUTFIELD || field.getOpcode() == PUTSTATIC;
    }

    /** A lambda keeps the local variable {@code x} in the field {@code $x}. Other names with that mark are the compiler's own. */
    private static @Nullable String nameOf(FieldInsnNode field) {
        if (field.name.lastIndexOf('$') > 0 || field.name.startsWith("$this")) {
            return null;
        }
        return field.name.startsWith("$")
                ? field.name.substring(1)
                : LockNames.simpleName(field.owner.replace('/', '.')) + "." + field.name;
    }
}
