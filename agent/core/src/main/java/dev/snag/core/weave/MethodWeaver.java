package dev.snag.core.weave;

import dev.snag.core.hunt.Hunt;
import dev.snag.core.sharing.Catalogue;
import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Role;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Picks the weavers that a method needs, and runs them. */
final class MethodWeaver {
    private MethodWeaver() {}

    /** Returns whether the method has changed. */
    static boolean weave(ClassCode type, MethodNode method, Plan plan) {
        if (type.woven().desynchronized.contains(method.name + method.desc)
                && SynchronizedMethods.canBecomeBlock(type.node(), method)) {
            SynchronizedMethods.turnIntoBlock(type.node(), method);
        }
        MethodCode code = new MethodCode(type, method, plan);
        List<InstructionWeaver> weavers =
                code.plan.explores() ? ScheduleWeavers.around(weaversFor(code), code) : weaversFor(code);
        Catalogue catalogue = plan.catalogue();
        if (catalogue != null && plan.role() == Role.APPLICATION && (plan.explores() || Hunt.ofThisJvm() != null)) {
            weavers = new ArrayList<>(weavers);
            weavers.addAll(ProjectWeaver.of(code, catalogue));
        }
        AbstractInsnNode[] original = method.instructions.toArray();
        for (InstructionWeaver weaver : weavers) {
            for (AbstractInsnNode instruction : original) {
                if (instruction.getOpcode() >= 0) {
                    weaver.survey(instruction);
                }
            }
            weaver.surveyed();
        }
        for (AbstractInsnNode instruction : original) {
            if (instruction instanceof LineNumberNode number) {
                code.line = number.line;
            } else if (instruction.getOpcode() >= 0) {
                AbstractInsnNode next = instruction.getNext();
                for (InstructionWeaver weaver : weavers) {
                    weaver.weave(instruction);
                }
                code.dropReferences(next);
            }
        }
        code.line = code.firstLine;
        for (InstructionWeaver weaver : weavers) {
            weaver.finish();
        }
        return code.finish();
    }

    private static List<InstructionWeaver> weaversFor(MethodCode code) {
        Plan plan = code.plan;
        SpecialCase special = code.type.special();
        boolean orders = plan.followsOrdering() && plan.role().orders();
        List<InstructionWeaver> weavers = new ArrayList<>();
        if (special == SpecialCase.CONCURRENT_MAP) {
            return List.of(new MapWeaver(code));
        }
        if (orders || special == SpecialCase.IMPLEMENTS_HANDLES) {
            weavers.add(new AtomicWeaver(code));
        }
        if (plan.followsOrdering() && (plan.role() == Role.APPLICATION || plan.role() == Role.INCIDENTAL)) {
            weavers.add(new RegistryWeaver(code));
        }
        if (orders || special == SpecialCase.READS_TASK_STATUS || special == SpecialCase.EXTENDED_BY_APPLICATION) {
            weavers.add(new FieldWeaver(code));
        }
        if (plan.checksAccesses()) {
            weavers.add(new ArrayWeaver(code));
            weavers.add(new BulkArrayWeaver(code));
            weavers.add(new PlainAccessWeaver(code));
            weavers.add(new ObjectWeaver(code));
        }
        Catalogue catalogue = plan.catalogue();
        if (plan.checksAccesses() && catalogue != null) {
            weavers.add(new ContentsWeaver(code, catalogue));
        }
        if (special == SpecialCase.SYNCHRONIZED_WRAPPER || (orders && fillsCallersCollection(code))) {
            weavers.add(new ObjectWeaver(code));
        }
        if (plan.role() != Role.UNTOUCHED && plan.role() != Role.CONTRACT) {
            LockFields fields = new LockFields(code);
            weavers.add(fields);
            weavers.add(new LockCallWeaver(code, fields));
            weavers.add(new MonitorWeaver(code, fields));
        }
        if (plan.role() == Role.APPLICATION && code.method.invisibleAnnotations != null) {
            weavers.addAll(HomeMadeLockWeaver.of(code));
        }
        if (plan.role() == Role.APPLICATION) {
            weavers.add(new MutexUseWeaver(code));
            weavers.addAll(CoroutineWeaver.of(code));
        }
        weavers.add(new WaitWeaver(code));
        if (plan.role().orders()) {
            weavers.add(new TaskWeaver(code));
        }
        if (plan.role() == Role.APPLICATION) {
            weavers.add(new IndirectCallWeaver(code));
        }
        if (plan.role() == Role.APPLICATION && Mode.deadlocks) {
            weavers.add(new PartyWeaver(code));
        }
        if (ClassUseWeaver.appliesTo(plan)) {
            weavers.add(new ClassUseWeaver(code));
        }
        if (plan.checksAccesses()) {
            weavers.add(new ContextWeaver(code));
        }
        if (plan.role() == Role.APPLICATION) {
            weavers.add(new InitializationWeaver(code));
        }
        return weavers;
    }

    private static boolean fillsCallersCollection(MethodCode code) {
        return code.name.equals("drainTo") && code.type.node().name.startsWith("java/util/concurrent/");
    }
}
