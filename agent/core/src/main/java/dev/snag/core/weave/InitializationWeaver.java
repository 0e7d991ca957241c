package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.hooks.FieldHooks;
import dev.snag.runtime.race.FieldSite;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Hooks a static initialiser's start and end, and the calls that imply that a class has been initialised. */
final class InitializationWeaver implements InstructionWeaver {
    private static final Hook INITIALIZING = Hook.of(FieldHooks.class, "initializing");
    private static final Hook INITIALIZED = Hook.of(FieldHooks.class, "initialized");
    private static final Hook CLASS_FOUND = Hook.of(FieldHooks.class, "classFound");

    /**
     * The empty methods, each with its class, that a tool has HotSpot treat as blackholes. With any code in them, it refuses,
     * with a warning for each call. Other empty methods are hooked, since calling one is a way to initialise its class.
     */
    private static final Map<String, String> BLACKHOLES = Map.of("consumeCompiler", "org.openjdk.jmh.infra.Blackhole");

    private final MethodCode code;
    private final int site;

    InitializationWeaver(MethodCode code) {
        this.code = code;
        this.site = code.isInitializer() ? code.site() : 0;
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (code.isInitializer() && Instructions.isReturn(instruction)) {
            code.snippet().thread().push(site).call(INITIALIZED).before(instruction);
        } else if (code.plan.followsOrdering()
                && instruction instanceof MethodInsnNode call
                && initializesResult(call)) {
            code.snippet().op(DUP).thread().call(CLASS_FOUND).after(call);
        }
    }

    @Override
    public void finish() {
        WovenClass woven = code.type.woven();
        woven.hasDefaultMethods |= isDefaultMethod();
        if (code.isInitializer()) {
            LabelNode start = new LabelNode();
            LabelNode handler = new LabelNode();
            code.snippet().thread().push(site).call(INITIALIZING).add(start).atStart();
            code.snippet()
                    .add(handler)
                    .frame(List.of(), MethodCode.THROWN)
                    .thread()
                    .push(site)
                    .call(INITIALIZED)
                    .op(ATHROW)
                    .atEnd();
            code.method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
            if (code.plan.followsOrdering() && code.type.mayInheritInitializer()) {
                use(woven.name);
            }
        } else if (code.plan.followsOrdering() && !mustStayEmpty(code) && mayBeFirstUse()) {
            use(woven.name);
        }
    }

    /** A default method counts because a lambda implements its interface with no constructor to hook. */
    private boolean mayBeFirstUse() {
        if (code.isStatic()) {
            return code.type.mayHaveInitializer();
        }
        boolean hasInitializer = code.type.woven().initialization != null;
        return code.isConstructor()
                ? hasInitializer || code.type.hasOwnInterface()
                : hasInitializer && isDefaultMethod();
    }

    private boolean isDefaultMethod() {
        return !code.isStatic() && (code.type.node().access & Opcodes.ACC_INTERFACE) != 0;
    }

    static boolean mustStayEmpty(MethodCode code) {
        return code.type.woven().name.equals(BLACKHOLES.get(code.name));
    }

    private void use(String className) {
        int use = Sites.add(new FieldSite(code.type.woven(), code.name, code.line, className, null, false, false));
        code.snippet().at(use).call(FieldWeaver.READ_STATIC).atStart();
    }

    private static boolean initializesResult(MethodInsnNode call) {
        return (call.name.equals("forName") && call.owner.equals("java/lang/Class"))
                || (call.name.equals("ensureInitialized")
                        && call.owner.equals("java/lang/invoke/MethodHandles$Lookup"));
    }
}
