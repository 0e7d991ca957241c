package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.explore.Footprint;
import dev.snag.runtime.explore.ScheduledCode;
import dev.snag.runtime.explore.hooks.FieldStep;
import dev.snag.runtime.explore.hooks.LifeHooks;
import dev.snag.runtime.explore.hooks.StepHooks;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Puts the scheduler's switch points before accesses to memory and calls on threads, and counts the turns of loops. */
final class StepWeaver implements InstructionWeaver {
    private static final Hook FIELD = Hook.of(StepHooks.class, "field");
    private static final Hook STATIC_FIELD = Hook.of(StepHooks.class, "staticField");
    private static final Hook ELEMENT = Hook.of(StepHooks.class, "element");
    private static final Hook UNSAFE_ACCESS = Hook.of(StepHooks.class, "unsafe");
    private static final Hook UPDATED = Hook.of(StepHooks.class, "updated");
    private static final Hook STEP = Hook.of(StepHooks.class, "step");
    private static final Hook LOOP = Hook.of(StepHooks.class, "loop");
    private static final Hook CALLING_THREAD = Hook.of(LifeHooks.class, "calling");
    private static final Hook JOINING_FOR_A_WHILE = Hook.of(LifeHooks.class, "joiningForAWhile");
    private static final Hook JOINING = Hook.of(LifeHooks.class, "joining");

    private static final Set<String> THREAD_METHODS = Set.of(
            "start()V",
            "interrupt()V",
            "isAlive()Z",
            "isInterrupted()Z",
            "getState()Ljava/lang/Thread$State;",
            "join()V",
            "join(J)V",
            "join(JI)V",
            "join(Ljava/time/Duration;)Z");

    private final MethodCode code;
    private final boolean covered;
    private final boolean inApplication;
    private final Set<AbstractInsnNode> backwardJumps = new HashSet<>();
    private boolean constructed;

    /** Unless the class is {@code covered}, only its calls to {@code Unsafe} count. */
    StepWeaver(MethodCode code, boolean covered) {
        this.code = code;
        this.covered = covered;
        this.inApplication = code.plan.role() == Role.APPLICATION;
        this.constructed = code.selfInitialization == null;
    }

    @Override
    public void survey(AbstractInsnNode instruction) {
        InsnList all = code.method.instructions;
        if (inApplication && instruction instanceof JumpInsnNode jump && all.indexOf(jump.label) < all.indexOf(jump)) {
            backwardJumps.add(jump);
        }
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        constructed |= instruction == code.selfInitialization;
        if (instruction instanceof MethodInsnNode call) {
            weaveCall(call);
        } else if (backwardJumps.contains(instruction)) {
            code.snippet().thread().call(LOOP).before(instruction);
        } else if (instruction instanceof FieldInsnNode access && covered && mayMatter(access)) {
            weaveField(access);
        } else if (code.plan.checksAccesses()
                && !code.isInitializer()
                && (Instructions.isArrayLoad(instruction) || Instructions.isArrayStore(instruction))) {
            code.snippet().at(ScheduleWeavers.siteIn(code)).call(ELEMENT).before(instruction);
        }
    }

    private boolean mayMatter(FieldInsnNode access) {
        WovenField own = code.type.declared(access);
        if (code.isInitializer() || (!constructed && access.getOpcode() == PUTFIELD)) {
            return false;
        }
        if (own == null) {
            return inApplication ? !ClassCode.isJdkName(access.owner) : access.owner.startsWith("java/util/");
        }
        return !Modifier.isFinal(own.modifiers)
                && (Modifier.isVolatile(own.modifiers) || !inApplication || code.plan.checksAccesses());
    }

    private void weaveField(FieldInsnNode access) {
        int opcode = access.getOpcode();
        int site = Sites.add(new FieldStep(
                code.type.woven(),
                code.name,
                code.line,
                access.owner.replace('/', '.'),
                access.name,
                opcode == PUTFIELD || opcode == PUTSTATIC,
                JdkFields.actsAsVolatile(access.owner, access.name)));
        Snippet snippet = code.snippet();
        if (opcode == GETFIELD) {
            snippet.op(DUP);
        } else if (opcode == PUTFIELD) {
            snippet.copyOver(Type.getType(access.desc).getSize());
        }
        snippet.at(site)
                .call(opcode == GETFIELD || opcode == PUTFIELD ? FIELD : STATIC_FIELD)
                .before(access);
    }

    private void weaveCall(MethodInsnNode call) {
        String method = call.name + call.desc;
        if (call.owner.equals("jdk/internal/misc/Unsafe")
                || call.owner.equals("jdk/internal/misc/ScopedMemoryAccess")) {
            weaveUnsafe(call);
        } else if (!covered || ScheduledCode.isAtomic(code.type.woven().name)) {
            return;
        } else if (call.getOpcode() == INVOKESTATIC) {
            if (inApplication && (method.equals("interrupted()Z") || method.equals("unpark(Ljava/lang/Thread;)V"))) {
                code.snippet().at(ScheduleWeavers.siteIn(code)).call(STEP).before(call);
            }
        } else if (THREAD_METHODS.contains(method)) {
            // stack: receiver, arguments -> receiver, receiver -> receiver, arguments
            Arguments arguments = new Arguments(code, call.desc);
            Snippet snippet = arguments.spill().op(DUP).at(ScheduleWeavers.siteIn(code));
            arguments.restore(snippet.call(hookOnThread(call))).before(call);
        } else if (code.plan.checksAccesses() && SwitchingCalls.includes(call)) {
            code.snippet().at(ScheduleWeavers.siteIn(code)).call(ELEMENT).before(call);
        }
    }

    /** Plain accesses count too: code that reaches for a handle means to share the variable. */
    private void weaveUnsafe(MethodInsnNode call) {
        Type[] parameters = Type.getArgumentTypes(call.desc);
        int holder = AtomicWeaver.holderPosition(parameters);
        boolean updates = call.name.startsWith("getAnd") || call.name.contains("ompareAnd");
        if (holder < 0 || !(updates || call.name.startsWith("get") || call.name.startsWith("put"))) {
            return;
        }
        int how = updates ? updateOf(call.name) : call.name.startsWith("get") ? Footprint.READS : Footprint.WRITES;
        Arguments arguments = new Arguments(code, call.desc);
        Snippet snippet = arguments.load(arguments.load(arguments.spill(), holder), holder + 1);
        arguments
                .restore(snippet.push(how).at(ScheduleWeavers.siteIn(code)).call(UNSAFE_ACCESS))
                .before(call);
        if (updates) {
            code.snippet().thread().call(UPDATED).after(call);
        }
    }

    private static Hook hookOnThread(MethodInsnNode call) {
        return !call.name.equals("join") ? CALLING_THREAD : call.desc.equals("()V") ? JOINING : JOINING_FOR_A_WHILE;
    }

    private static int updateOf(String method) {
        if (method.contains("Reference")) {
            return StepHooks.UPDATES_REFERENCE;
        }
        if (method.contains("Long") || method.contains("Double")) {
            return StepHooks.UPDATES_LONG;
        }
        if (method.contains("Int") || method.contains("Float")) {
            return StepHooks.UPDATES_INT;
        }
        return method.contains("Boolean") || method.contains("Byte") ? StepHooks.UPDATES_BYTE : Footprint.WRITES;
    }
}
