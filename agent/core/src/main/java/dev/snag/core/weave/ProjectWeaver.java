package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.NEW;

import dev.snag.core.base.Instructions;
import dev.snag.core.hunt.Hunt;
import dev.snag.core.hunt.Visits;
import dev.snag.core.sharing.Catalogue;
import dev.snag.runtime.explore.hooks.GuestHooks;
import dev.snag.runtime.scope.HuntHooks;
import dev.snag.runtime.scope.Rendezvous;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** The hooks that only the project's own classes get, and only in a hunt or an exploration. */
final class ProjectWeaver {
    private ProjectWeaver() {}

    /** They must come last, so as to surround all other hooks. */
    static List<InstructionWeaver> of(MethodCode code, Catalogue catalogue) {
        String name = code.type.woven().name;
        Hunt hunt = Hunt.ofThisJvm();
        Hunt.Pass pass = hunt == null ? null : hunt.pass();
        boolean makesObject = code.isConstructor() || code.isInitializer();
        if (pass == Hunt.Pass.WATCH && !makesObject && catalogue.isListed(name)) {
            return List.of(new Visit(code));
        }
        if (pass == Hunt.Pass.PAIRS && catalogue.isTest(name)) {
            return List.of(new Making(code));
        }
        if (pass == Hunt.Pass.PAIRS && !makesObject && catalogue.isListed(name) && catalogue.mayKeepState(name)) {
            return List.of(new Meeting(code));
        }
        return code.plan.explores() && !makesObject && (catalogue.isListed(name) || catalogue.isTest(name))
                ? List.of(new Guest(code))
                : List.of();
    }

    /** For a method that uses a field of its class. */
    private static final class Meeting implements InstructionWeaver {
        private static final Hook ARRIVING = Hook.of(Rendezvous.class, "arriving");

        private final MethodCode code;
        private boolean usesField;

        Meeting(MethodCode code) {
            this.code = code;
        }

        @Override
        public void survey(AbstractInsnNode instruction) {
            usesField |= instruction instanceof FieldInsnNode field && field.owner.equals(code.type.node().name);
        }

        @Override
        public void weave(AbstractInsnNode instruction) {}

        @Override
        public void finish() {
            if (usesField) {
                int number = Visits.numberOf(code.type.woven().name + "." + code.method.name + code.method.desc);
                code.snippet().thread().push(number).call(ARRIVING).atStart();
            }
        }
    }

    private record Visit(MethodCode code) implements InstructionWeaver {
        private static final Hook VISITING = Hook.of(HuntHooks.class, "visiting");

        @Override
        public void weave(AbstractInsnNode instruction) {}

        @Override
        public void finish() {
            code.snippet()
                    .thread()
                    .push(Visits.numberOf(code.type.woven().name))
                    .call(VISITING)
                    .atStart();
        }
    }

    private static final class Making implements InstructionWeaver {
        private static final Hook MADE = Hook.of(HuntHooks.class, "made");

        private final MethodCode code;

        /** Otherwise it is not known whether a constructor's call leaves the object on the stack. */
        private boolean copiesEachNewObject = true;

        Making(MethodCode code) {
            this.code = code;
        }

        @Override
        public void survey(AbstractInsnNode instruction) {
            copiesEachNewObject &=
                    instruction.getOpcode() != NEW || Instructions.opcode(Instructions.next(instruction)) == DUP;
        }

        @Override
        public void weave(AbstractInsnNode instruction) {
            if (copiesEachNewObject
                    && instruction instanceof MethodInsnNode call
                    && call.name.equals("<init>")
                    && instruction != code.selfInitialization
                    && !(code.isConstructor() && call.owner.equals(code.type.node().superName))) {
                code.snippet().op(DUP).call(MADE).after(instruction);
            }
        }
    }

    private static final class Guest implements InstructionWeaver {
        private static final Hook ENTERING = Hook.of(GuestHooks.class, "entering");
        private static final Hook LEAVING = Hook.of(GuestHooks.class, "leaving");

        private final MethodCode code;
        private boolean usesSubroutines;

        Guest(MethodCode code) {
            this.code = code;
        }

        @Override
        public void survey(AbstractInsnNode instruction) {
            usesSubroutines |= instruction.getOpcode() == JSR;
        }

        @Override
        public void weave(AbstractInsnNode instruction) {
            if (!usesSubroutines && Instructions.isReturn(instruction)) {
                code.snippet().thread().call(LEAVING).before(instruction);
            }
        }

        @Override
        public void finish() {
            if (!usesSubroutines) {
                LabelNode start = new LabelNode();
                LabelNode handler = new LabelNode();
                code.snippet().thread().call(ENTERING).add(start).atStart();
                code.snippet()
                        .add(handler)
                        .frame(List.of(), MethodCode.THROWN)
                        .thread()
                        .call(LEAVING)
                        .op(ATHROW)
                        .atEnd();
                code.method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
            }
        }
    }
}
