package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import dev.snag.core.sharing.Catalogue;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.hooks.FieldHooks;
import dev.snag.runtime.race.HoldingSite;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** Hooks the stores that make an array or a JDK object the contents of a field of the product's. */
final class ContentsWeaver implements InstructionWeaver {
    private static final Hook HOLDING = Hook.of(FieldHooks.class, "holding");

    private final MethodCode code;
    private final Catalogue catalogue;

    ContentsWeaver(MethodCode code, Catalogue catalogue) {
        this.code = code;
        this.catalogue = catalogue;
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (instruction instanceof FieldInsnNode store
                && (store.getOpcode() == PUTFIELD || store.getOpcode() == PUTSTATIC)
                && Catalogue.mayHaveContents(store.desc)
                && !store.name.contains("$")
                && catalogue.isProduct(store.owner.replace('/', '.'))) {
            int site = Sites.add(new HoldingSite(
                    code.type.woven(), code.name, code.line, catalogue.contentsOf(store.owner, store.name)));
            code.snippet().op(DUP).thread().push(site).call(HOLDING).before(store);
        }
    }
}
