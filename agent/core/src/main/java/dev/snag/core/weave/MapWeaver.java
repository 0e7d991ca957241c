package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.hooks.MapHooks;
import java.util.Set;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Gives {@code ConcurrentHashMap} the edges of its contract, in place of those of its insides, which order unrelated
 * keys and would need state for every node.
 *
 * <p>A <em>keyed</em> method is one that spreads a key's hash. It releases on that hash before it changes a bin, and
 * acquires on it before it runs the application's code and before it returns. Any other method acquires on the hash of
 * each node that it visits.
 */
final class MapWeaver implements InstructionWeaver {
    private static final String MAP = "java/util/concurrent/ConcurrentHashMap";
    private static final Hook UPDATING = Hook.of(MapHooks.class, "updating");
    private static final Hook CLEARING = Hook.of(MapHooks.class, "clearing");
    private static final Hook RETRIEVED = Hook.of(MapHooks.class, "retrieved");
    private static final Hook RETRIEVED_ALL = Hook.of(MapHooks.class, "retrievedAll");
    private static final Hook SEARCHING = Hook.of(MapHooks.class, "searching");
    private static final Hook COMPARING = Hook.of(MapHooks.class, "comparing");
    private static final Hook VISITED = Hook.of(MapHooks.class, "visited");
    private static final Hook GROWING = Hook.of(MapHooks.class, "growing");

    private static final Set<String> BIN_CHANGES = Set.of("casTabAt", "setTabAt", "putTreeVal", "removeTreeNode");
    private static final Set<String> COUNTS = Set.of("size", "isEmpty", "mappingCount");

    /** They move nodes without passing values to anyone. */
    private static final Set<String> RESTRUCTURING = Set.of("transfer", "treeifyBin", "readObject");

    private final MethodCode code;
    private final boolean inMap;
    private final boolean inNode;

    /** The local in which a keyed method keeps the hash, from the store that follows {@code spread}. */
    private int hashLocal = -1;

    MapWeaver(MethodCode code) {
        String name = code.type.node().name;
        this.code = code;
        this.inMap = name.equals(MAP);
        this.inNode = name.endsWith("Node") || name.endsWith("TreeBin");
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (code.isStatic() || code.isConstructor()) {
            return;
        }
        if (inNode) {
            if (code.name.startsWith("find")
                    && instruction instanceof MethodInsnNode call
                    && runsApplicationCode(call)) {
                code.snippet().call(COMPARING).before(call);
            }
        } else if (hashLocal >= 0) {
            weaveKeyed(instruction);
        } else if (instruction.getOpcode() == ISTORE
                && !RESTRUCTURING.contains(code.name)
                && instruction.getPrevious() instanceof MethodInsnNode call
                && call.name.equals("spread")) {
            hashLocal = ((VarInsnNode) instruction).var;
        } else {
            weaveUnkeyed(instruction);
        }
    }

    private void weaveKeyed(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            if (call.name.equals("find")) {
                onKey(SEARCHING).before(call);
            } else if (runsApplicationCode(call)) {
                onKey(RETRIEVED).before(call);
            }
            if (BIN_CHANGES.contains(call.name)) {
                onKey(UPDATING).before(call);
            } else if (call.name.equals("apply")) {
                // The bin's lock orders one function after another, even if neither changes the bin.
                onKey(UPDATING).after(call);
            }
        } else if (instruction.getOpcode() == PUTFIELD) {
            onKey(UPDATING).before(instruction);
        } else if (Instructions.isReturn(instruction)) {
            onKey(RETRIEVED).before(instruction);
        }
    }

    private void weaveUnkeyed(AbstractInsnNode instruction) {
        if (instruction instanceof FieldInsnNode field) {
            if (inMap
                    && field.getOpcode() == PUTFIELD
                    && (field.name.equals("table") || field.name.equals("nextTable"))) {
                code.snippet().op(DUP).loadThis().call(GROWING).before(field);
            } else if (field.getOpcode() == GETFIELD
                    && field.name.equals("val")
                    && field.owner.endsWith("Node")
                    && !RESTRUCTURING.contains(code.name)) {
                // stack: node -> node, node -> node, value -> value, node
                code.snippet().op(DUP).before(field);
                code.snippet().op(SWAP).loadThis().call(VISITED).after(field);
            }
        } else if (inMap && code.name.equals("clear")) {
            // Not on entry, since clearing an empty map publishes nothing.
            if (instruction instanceof MethodInsnNode call && BIN_CHANGES.contains(call.name)) {
                code.snippet().loadThis().call(CLEARING).before(call);
            }
        } else if (instruction.getOpcode() == ARETURN && code.name.equals("advance")) {
            code.snippet().op(DUP).loadThis().call(VISITED).before(instruction);
        } else if (inMap
                && (Instructions.isReturn(instruction) ? COUNTS.contains(code.name) : buildsTree(instruction))) {
            code.snippet().loadThis().call(RETRIEVED_ALL).before(instruction);
        }
    }

    private Snippet onKey(Hook hook) {
        return code.snippet().loadThis().load(Type.INT_TYPE, hashLocal).call(hook);
    }

    /** Building a tree compares the stored keys with each other. */
    private static boolean buildsTree(AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode call
                && call.name.equals("<init>")
                && call.owner.endsWith("TreeBin");
    }

    private static boolean runsApplicationCode(MethodInsnNode call) {
        return switch (call.name) {
            case "equals", "apply", "compareComparables", "findTreeNode", "putTreeVal" -> true;
            default -> false;
        };
    }
}
