package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;

import dev.snag.core.base.Instructions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Hooks that run if one call throws. They lie in a handler at the method's end, which throws the exception on to the
 * handlers that cover the call.
 */
final class FailureHook {
    private static final String CAUGHT = "java/lang/Exception";

    private final MethodCode code;
    private final AbstractInsnNode call;
    private final Arguments arguments;

    /** The temporary that holds the thread's epoch as the call began. */
    private final int began;

    private final Snippet hooks;
    private final int line;

    /** The arguments must be spilled before the call. */
    FailureHook(MethodCode code, AbstractInsnNode call, Arguments arguments) {
        this.code = code;
        this.call = call;
        this.arguments = arguments;
        this.began = code.temporaries(arguments.size() + 2) + arguments.size();
        this.hooks = code.snippet();
        this.line = code.line;
        code.snippet()
                .thread()
                .threadField(GETFIELD, "epoch", "J")
                .store(Type.LONG_TYPE, began)
                .before(call);
        code.failureHooks.add(this);
    }

    /** A static initialiser may be nearly as large as a method can be, and the handler's frame takes {@code this} as made. */
    static boolean fits(MethodCode code, AbstractInsnNode call) {
        if (!code.isConstructor()) {
            return !code.isInitializer();
        }
        AbstractInsnNode each = call;
        while (each != null
                && each != code.selfInitialization
                && !(each instanceof FrameNode frame && frame.local.contains(Opcodes.UNINITIALIZED_THIS))) {
            each = each.getPrevious();
        }
        return each != null && each == code.selfInitialization;
    }

    /** Begins a hook with its first two arguments: the exception, and the epoch in which the call began. */
    Snippet addHook() {
        return hooks.op(DUP).load(Type.LONG_TYPE, began);
    }

    /** Call when the method has all its other handlers, and its frames declare the thread and the context. */
    static void weave(MethodCode code, List<FailureHook> all) {
        if (all.isEmpty() || usesSubroutines(code)) {
            return;
        }
        // Positions are looked up first, since each change to the code makes ASM count them again.
        List<List<TryCatchBlockNode>> covering = new ArrayList<>();
        for (FailureHook each : all) {
            covering.add(each.coveringBlocks());
        }
        for (int i = 0; i < all.size(); i++) {
            all.get(i).addHandler(covering.get(i));
        }
    }

    private List<TryCatchBlockNode> coveringBlocks() {
        InsnList instructions = code.method.instructions;
        int position = instructions.indexOf(call);
        List<TryCatchBlockNode> covering = new ArrayList<>();
        for (TryCatchBlockNode block : code.method.tryCatchBlocks) {
            if (instructions.indexOf(block.start) < position && position < instructions.indexOf(block.end)) {
                covering.add(block);
            }
        }
        return covering;
    }

    private void addHandler(List<TryCatchBlockNode> covering) {
        List<Object> locals = localsFor(covering);
        if (locals == null) {
            return;
        }
        LabelNode callStart = new LabelNode();
        LabelNode callEnd = new LabelNode();
        LabelNode handler = new LabelNode();
        LabelNode handlerEnd = new LabelNode();
        code.snippet().add(callStart).before(call);
        code.snippet().add(callEnd).after(call);
        code.snippet().add(handler).line(line).frame(locals, List.of(CAUGHT)).atEnd();
        hooks.op(ATHROW).add(handlerEnd).atEnd();
        code.method.tryCatchBlocks.add(0, new TryCatchBlockNode(callStart, callEnd, handler, CAUGHT));
        for (TryCatchBlockNode block : covering) {
            code.method.tryCatchBlocks.add(new TryCatchBlockNode(handler, handlerEnd, block.handler, block.type));
        }
    }

    /** All that the covering handlers declare, which the call has too, and what the hooks load. Null if they disagree. */
    private @Nullable List<Object> localsFor(List<TryCatchBlockNode> covering) {
        List<Object> slots = new ArrayList<>(Collections.nCopies(began + 2, Opcodes.TOP));
        List<Object> own = Instructions.extend(List.of(), code.threadLocal(), code.threadAndContext());
        own = Instructions.extend(own, began - arguments.size(), arguments.frameTypes());
        own.add(Opcodes.LONG);
        boolean agree = declare(own, slots);
        for (TryCatchBlockNode block : covering) {
            FrameNode frame = Instructions.frameAt(block.handler);
            agree &= frame == null || declare(frame.local, slots);
        }
        List<Object> locals = new ArrayList<>();
        for (int slot = 0; slot < slots.size(); slot += sizeOf(slots.get(slot))) {
            locals.add(slots.get(slot));
        }
        return agree ? locals : null;
    }

    private static boolean declare(List<Object> locals, List<Object> slots) {
        int slot = 0;
        for (Object type : locals) {
            if (!Opcodes.TOP.equals(type)) {
                Object earlier = slots.set(slot, type);
                if (!Opcodes.TOP.equals(earlier) && !earlier.equals(type)) {
                    return false;
                }
            }
            slot += sizeOf(type);
        }
        return true;
    }

    private static int sizeOf(Object type) {
        return Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type) ? 2 : 1;
    }

    /** The old verifier would take a handler outside a subroutine for a way out of it. */
    private static boolean usesSubroutines(MethodCode code) {
        for (AbstractInsnNode instruction : code.method.instructions) {
            if (instruction.getOpcode() == Opcodes.JSR) {
                return true;
            }
        }
        return false;
    }
}
