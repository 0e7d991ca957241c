package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.hooks.ObjectHooks;
import dev.snag.runtime.race.CallSite;
import dev.snag.runtime.race.Effect;
import dev.snag.runtime.race.Operation;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Hooks the {@link ObjectCalls}, the births of the objects that they are on, and map entries. */
final class ObjectWeaver implements InstructionWeaver {
    private static final Hook CALL = Hook.of(ObjectHooks.class, "call");
    private static final Hook CALL_AT = Hook.of(ObjectHooks.class, "callAt");
    private static final Hook UPDATING = Hook.of(ObjectHooks.class, "updating");
    private static final Hook UPDATED = Hook.of(ObjectHooks.class, "updated");
    private static final Hook UPDATED_IF = Hook.of(ObjectHooks.class, "updatedIf");
    private static final Hook UPDATE_FAILED = Hook.of(ObjectHooks.class, "updateFailed");
    private static final Hook BORN = Hook.of(ObjectHooks.class, "born");
    private static final Hook ENTRY_OBTAINED = Hook.of(ObjectHooks.class, "entryObtained");
    private static final Hook GET_VALUE = Hook.of(ObjectHooks.class, "getValue");
    private static final Hook SET_VALUE = Hook.of(ObjectHooks.class, "setValue");
    private static final String ENTRY = "java/util/Map$Entry";

    private final MethodCode code;

    ObjectWeaver(MethodCode code) {
        this.code = code;
    }

    static boolean isEntryAccess(String owner, String name) {
        return owner.equals(ENTRY) && (name.equals("getValue") || name.equals("setValue"));
    }

    /** How a finding names the method called. */
    static String nameOf(MethodInsnNode call) {
        String type = call.owner.startsWith("[")
                ? ""
                : call.owner.substring(call.owner.lastIndexOf('/') + 1).replace('$', '.');
        return call.name.equals("<init>") ? "new " + type : type.isEmpty() ? call.name : type + "." + call.name;
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            weaveCall(call);
        } else if (instruction instanceof InvokeDynamicInsnNode dynamic
                && dynamic.bsm.getOwner().equals("java/lang/invoke/StringConcatFactory")) {
            weaveConcatenation(dynamic);
        }
    }

    private void weaveCall(MethodInsnNode call) {
        Operation operation = isPlainOwnMethod(call)
                ? null
                : ObjectCalls.onReceiver(call.getOpcode(), call.owner, call.name, call.desc);
        boolean constructs = call.name.equals("<init>") && ObjectCalls.isOne(call.owner);
        boolean onEntry = isEntryAccess(call.owner, call.name);
        if (operation == null && !ClassCode.isJdkName(call.owner)) {
            return;
        }
        Type[] types = Type.getArgumentTypes(call.desc);
        if (operation != null && operation.dependsOnOutcome() && updatesKey(call, types)) {
            weaveUpdate(call, site(call, operation));
            return;
        }
        Effect[] effects = new Effect[types.length];
        boolean hooked = operation != null || constructs || onEntry;
        for (int i = 0; i < types.length; i++) {
            effects[i] = ObjectCalls.onArgument(call.owner, call.name, i, types[i]);
            hooked |= effects[i] != null;
        }
        if (!hooked) {
            return;
        }
        Arguments arguments = new Arguments(code, call.desc);
        Snippet before = arguments.spill();
        checkArguments(effects, nameOf(call), arguments, before);
        if (operation != null) {
            int site = site(call, operation);
            before.op(DUP);
            if (call.desc.startsWith("(I") && (call.name.equals("get") || call.name.equals("set"))) {
                arguments.load(before, 0).op(ACONST_NULL).at(site).call(CALL_AT);
            } else if (operation.looksUp() && types.length > 0 && types[0].getSort() == Type.OBJECT) {
                arguments.load(before.push(-1), 0).at(site).call(CALL_AT);
            } else {
                before.at(site).call(CALL);
            }
            if (yieldsEntry(call)) {
                // stack: iterator, iterator -> iterator, entry -> entry, iterator, entry
                before.op(DUP);
                code.snippet().op(DUP_X1).at(site).call(ENTRY_OBTAINED).after(call);
            }
        } else if (onEntry) {
            before.op(DUP)
                    .at(Sites.add(new CallSite(code.type.woven(), code.name, code.line, nameOf(call))))
                    .call(types.length == 0 ? GET_VALUE : SET_VALUE);
        } else if (constructs) {
            // The copy of the receiver is initialised along with it.
            before.op(DUP);
            code.snippet().thread().push(code.site()).call(BORN).after(call);
        }
        arguments.restore(before).before(call);
    }

    private static boolean updatesKey(MethodInsnNode call, Type[] types) {
        int result = Type.getReturnType(call.desc).getSort();
        return types.length > 1
                && types[0].getSort() == Type.OBJECT
                && (result == Type.OBJECT || result == Type.BOOLEAN);
    }

    private void weaveUpdate(MethodInsnNode call, int site) {
        Arguments operands = new Arguments(code, "(Ljava/lang/Object;" + call.desc.substring(1));
        // stack: map, key, others -> shape, map, key, others -> shape, result -> result, shape, result
        // The map stays on the stack, so that a NullPointerException still says where it came from.
        Snippet before =
                operands.spillKeepingFirst().op(DUP).push(site).call(UPDATING).op(SWAP);
        operands.restoreFrom(1, before).before(call);
        operands.load(operands.load(code.snippet().op(DUP_X1), 0), 1)
                .at(site)
                .call(call.desc.endsWith("Z") ? UPDATED_IF : UPDATED)
                .after(call);
        if (FailureHook.fits(code, call)) {
            Snippet failure = new FailureHook(code, call, operands).addHook();
            operands.load(operands.load(failure, 0), 1).at(site).call(UPDATE_FAILED);
        }
    }

    private void weaveConcatenation(InvokeDynamicInsnNode concatenation) {
        Type[] types = Type.getArgumentTypes(concatenation.desc);
        Effect[] effects = new Effect[types.length];
        boolean hooked = false;
        for (int i = 0; i < types.length; i++) {
            if (types[i].getSort() == Type.OBJECT && ObjectCalls.mayBeOne(types[i].getInternalName())) {
                effects[i] = Effect.READ;
                hooked = true;
            }
        }
        if (hooked) {
            Arguments arguments = new Arguments(code, concatenation.desc);
            Snippet before = arguments.spill();
            checkArguments(effects, "toString", arguments, before);
            arguments.restore(before).before(concatenation);
        }
    }

    private void checkArguments(@Nullable Effect[] effects, String callee, Arguments arguments, Snippet snippet) {
        for (int i = 0; i < effects.length; i++) {
            Effect effect = effects[i];
            if (effect != null) {
                arguments
                        .load(snippet, i)
                        .at(site(callee, Operation.onArgument(callee, effect), 0, null))
                        .call(CALL);
            }
        }
    }

    private boolean isPlainOwnMethod(MethodInsnNode call) {
        return call.owner.equals(code.type.node().name) && "java/lang/Object".equals(code.type.node().superName);
    }

    private static boolean yieldsEntry(MethodInsnNode call) {
        return call.name.equals("next")
                && call.desc.equals("()Ljava/lang/Object;")
                && Instructions.next(call) instanceof TypeInsnNode cast
                && cast.getOpcode() == CHECKCAST
                && cast.desc.equals(ENTRY);
    }

    private int site(MethodInsnNode call, Operation operation) {
        String superclass = call.getOpcode() == INVOKESPECIAL && !call.itf ? call.owner.replace('/', '.') : null;
        return site(nameOf(call), operation, Type.getArgumentCount(call.desc), superclass);
    }

    private int site(String callee, Operation operation, int parameters, @Nullable String superclass) {
        return Sites.add(
                new CallSite(code.type.woven(), code.name, code.line, callee, operation, parameters, superclass));
    }
}
