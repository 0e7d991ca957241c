package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.snag.runtime.code.Sites;
import dev.snag.runtime.hooks.ArrayHooks;
import dev.snag.runtime.race.CallSite;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Hooks an array's {@code clone} and the {@link BulkArrayCalls}, after they have returned or stopped; {@code arraycopy}, which can stop part of the way, before. */
final class BulkArrayWeaver implements InstructionWeaver {
    private static final Hook READ = Hook.of(ArrayHooks.class, "readRange");
    private static final Hook WRITE = Hook.of(ArrayHooks.class, "writeRange");
    private static final Hook FAILED = Hook.of(ArrayHooks.class, "rangeFailed");
    private static final Hook COPYING = Hook.of(ArrayHooks.class, "copying");

    private final MethodCode code;

    BulkArrayWeaver(MethodCode code) {
        this.code = code;
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (!(instruction instanceof MethodInsnNode call)) {
            return;
        }
        if (call.owner.startsWith("[") && code.name.equals("values") && (code.type.node().access & ACC_ENUM) != 0) {
            // Nothing writes to the array that an enum copies.
            code.snippet()
                    .op(DUP)
                    .thread()
                    .push(code.site())
                    .call(ArrayWeaver.BORN)
                    .after(call);
            return;
        }
        if (call.owner.startsWith("[") && call.name.equals("clone")) {
            // stack: array -> array, array -> array, copy -> copy, array
            code.snippet().op(DUP).before(call);
            code.snippet()
                    .op(SWAP)
                    .push(0)
                    .push(Integer.MAX_VALUE)
                    .at(site(call))
                    .call(READ)
                    .op(DUP)
                    .thread()
                    .push(code.site())
                    .call(ArrayWeaver.BORN)
                    .after(call);
            return;
        }
        BulkArrayCalls.Effects effects = BulkArrayCalls.of(call.owner, call.name, call.desc);
        if (effects == null) {
            return;
        }
        if (call.name.equals("arraycopy")) {
            Arguments arguments = new Arguments(code, call.desc);
            arguments
                    .restore(arguments.restore(arguments.spill()).at(site(call)).call(COPYING))
                    .before(call);
            return;
        }
        Snippet after = code.snippet();
        if (!effects.accesses().isEmpty()) {
            Arguments arguments = new Arguments(code, call.desc);
            arguments.restore(arguments.spill()).before(call);
            FailureHook failure = effects.mayStop() && !onPrimitives(call) && FailureHook.fits(code, call)
                    ? new FailureHook(code, call, arguments)
                    : null;
            for (BulkArrayCalls.Access access : effects.accesses()) {
                int site = site(call);
                pushRange(access, arguments, arguments.load(after, access.array()))
                        .at(site)
                        .call(access.writes() ? WRITE : READ);
                if (failure != null) {
                    pushRange(access, arguments, arguments.load(failure.addHook(), access.array()))
                            .at(site)
                            .call(FAILED);
                }
            }
        }
        if (effects.returnsFresh()) {
            after.op(DUP).thread().push(code.site()).call(ArrayWeaver.BORN);
        }
        after.after(call);
    }

    /** Then it runs no code of the application's, and fails only before it has begun. */
    private static boolean onPrimitives(MethodInsnNode call) {
        return call.owner.equals("java/util/Arrays") && !call.desc.contains("L");
    }

    private static Snippet pushRange(BulkArrayCalls.Access access, Arguments arguments, Snippet snippet) {
        return switch (access.range()) {
            case ALL -> snippet.push(0).push(Integer.MAX_VALUE);
            case UP_TO -> arguments.load(snippet.push(0), access.first());
            case FROM_TO -> arguments.load(arguments.load(snippet, access.first()), access.second());
            case OFFSET_LENGTH ->
                arguments
                        .load(arguments.load(snippet, access.first()).op(DUP), access.second())
                        .op(IADD);
            case OFFSET_OF_COPY ->
                arguments
                        .load(
                                arguments
                                        .load(
                                                arguments
                                                        .load(snippet, access.first())
                                                        .op(DUP),
                                                1)
                                        .op(IADD),
                                0)
                        .op(ISUB);
        };
    }

    private int site(MethodInsnNode call) {
        return Sites.add(new CallSite(code.type.woven(), code.name, code.line, ObjectWeaver.nameOf(call)));
    }
}
