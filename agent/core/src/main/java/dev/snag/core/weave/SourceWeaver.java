package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.explore.hooks.SourceHooks;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Passes through the scheduler what differs from run to run: clocks, seeds, identity hashes, names and shared pools. */
final class SourceWeaver implements InstructionWeaver {
    private static final Hook NANO_TIME = Hook.of(SourceHooks.class, "nanoTime");
    private static final Hook CURRENT_TIME = Hook.of(SourceHooks.class, "currentTimeMillis");
    private static final Hook NANOS_SINCE = Hook.of(SourceHooks.class, "nanosSince");
    private static final Hook SEED = Hook.of(SourceHooks.class, "seed");
    private static final Hook SEEDED = Hook.of(SourceHooks.class, "seeded");
    private static final Hook THREAD_ID = Hook.of(SourceHooks.class, "threadId");
    private static final Hook NUMBERED = Hook.of(SourceHooks.class, "numbered");
    private static final Hook SHARED = Hook.of(SourceHooks.class, "shared");
    private static final Hook POOL = Hook.of(SourceHooks.class, "pool");
    private static final Hook BORN = Hook.of(SourceHooks.class, "born");

    private static final String POOL_NAMES = "java.util.concurrent.Executors$DefaultThreadFactory";
    private static final String LOCAL_RANDOM = "java.util.concurrent.ThreadLocalRandom";

    private static final Set<String> POOLS =
            Set.of("java.util.concurrent.ScheduledThreadPoolExecutor", "java.util.concurrent.ThreadPoolExecutor");

    /** The static fields of which each schedule gets its own copy. */
    private static final Set<String> SHARED_FIELDS = Set.of(
            "java/lang/Math$RandomNumberGeneratorHolder.randomNumberGenerator",
            "java/util/concurrent/CompletableFuture.ASYNC_POOL",
            "java/util/concurrent/CompletableFuture$Delayer.delayer",
            "java/util/concurrent/ForkJoinPool.common");

    private final MethodCode code;
    private final String className;
    private final boolean hashesNewObjects;

    /** Those of {@code new Object()}, which leave the object on the stack. */
    private final Set<AbstractInsnNode> plainConstructions = new HashSet<>();

    SourceWeaver(MethodCode code, boolean covered) {
        this.code = code;
        this.className = code.type.woven().name;
        this.hashesNewObjects = covered || className.equals("java.lang.Thread");
    }

    @Override
    public void survey(AbstractInsnNode instruction) {
        if (instruction instanceof TypeInsnNode allocation
                && allocation.getOpcode() == NEW
                && allocation.desc.equals("java/lang/Object")
                && Instructions.opcode(Instructions.next(allocation)) == DUP
                && Instructions.next(Instructions.next(allocation)) instanceof MethodInsnNode call
                && call.name.equals("<init>")) {
            plainConstructions.add(call);
        }
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (instruction == code.selfInitialization) {
            if (hashesNewObjects && instruction instanceof MethodInsnNode call && ClassCode.isJdkName(call.owner)) {
                born(code.snippet().loadThis(), instruction);
            }
        } else if (code.plan.role() == Role.APPLICATION
                && (plainConstructions.contains(instruction) || isLambda(instruction))) {
            born(code.snippet().op(DUP), instruction);
        } else if (instruction.getOpcode() == RETURN
                && code.name.equals("localInit")
                && className.equals(LOCAL_RANDOM)) {
            code.snippet().call(SEEDED).before(instruction);
        } else if (instruction instanceof MethodInsnNode call) {
            weaveCall(call);
        } else if (instruction instanceof FieldInsnNode access
                && access.getOpcode() == GETSTATIC
                && SHARED_FIELDS.contains(access.owner + "." + access.name)) {
            code.snippet()
                    .call(SHARED)
                    .add(new TypeInsnNode(CHECKCAST, Type.getType(access.desc).getInternalName()))
                    .after(access);
        }
    }

    /** A pool that is older than the execution passes each call on to its copy, by taking that for {@code this}. */
    @Override
    public void finish() {
        if (POOLS.contains(className)
                && (code.method.access & ACC_PUBLIC) != 0
                && !code.isStatic()
                && !code.isConstructor()) {
            code.snippet()
                    .loadThis()
                    .call(POOL)
                    .add(new TypeInsnNode(CHECKCAST, code.type.node().name))
                    .add(new VarInsnNode(ASTORE, 0))
                    .atStart();
        }
    }

    private void weaveCall(MethodInsnNode call) {
        boolean onSystem = call.owner.equals("java/lang/System");
        if (className.equals("java.util.Random")) {
            if (code.isConstructor() && (call.name.equals("nanoTime") || call.name.equals("seedUniquifier"))) {
                code.snippet().call(SEED).after(call);
            }
        } else if (className.equals(LOCAL_RANDOM)) {
            if (call.name.equals("getId") || call.name.equals("threadId")) {
                code.snippet().call(THREAD_ID).after(call);
            }
        } else if (className.equals(POOL_NAMES)) {
            if (code.isConstructor() && call.name.equals("getAndIncrement")) {
                code.snippet().push(1).call(NUMBERED).after(call);
            }
        } else if (className.equals("java.lang.Thread")
                && (call.name.equals("nextThreadNum") || call.owner.endsWith("$ThreadNumbering"))) {
            code.snippet().push(0).call(NUMBERED).after(call);
        } else if (onSystem && (call.name.equals("nanoTime") || call.name.equals("currentTimeMillis"))) {
            code.snippet()
                    .call(call.name.equals("nanoTime") ? NANO_TIME : CURRENT_TIME)
                    .after(call);
        } else if (call.owner.equals("jdk/internal/misc/VM") && call.name.equals("getNanoTimeAdjustment")) {
            // stack: second -> second, second -> second, nanos -> nanos
            code.snippet().op(DUP2).before(call);
            code.snippet().call(NANOS_SINCE).after(call);
        }
    }

    private void born(Snippet object, AbstractInsnNode construction) {
        object.push(ScheduleWeavers.siteIn(code)).call(BORN).after(construction);
    }

    private static boolean isLambda(AbstractInsnNode instruction) {
        return instruction instanceof InvokeDynamicInsnNode dynamic && MethodReferences.makesLambda(dynamic);
    }
}
