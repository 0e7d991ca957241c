package dev.snag.core.testing;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import dev.snag.core.base.JvmExit;
import dev.snag.core.base.Log;
import dev.snag.core.base.StartupException;
import dev.snag.core.finding.Coverage;
import dev.snag.core.hunt.Hunt;
import dev.snag.runtime.Mode;
import java.lang.instrument.Instrumentation;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * With {@code junit4=on}: puts Snag's rule around every JUnit 4 test and class. JUnit 4 has no way to register a rule
 * from outside, and its listeners cannot fail a test.
 */
final class JUnit4Weaver implements FrameworkWeaver {
    private static final String HOOKS = "dev/snag/testing/internal/JUnit4Hooks";
    private static final String REPEATS = "dev/snag/testing/internal/JUnit4Test";
    private static final String RUNNER = "org/junit/runners/ParentRunner";
    private static final String RESULT = "junit/framework/TestResult";
    private static final String STATEMENT = "Lorg/junit/runners/model/Statement;";
    private static final String DESCRIPTION = "Lorg/junit/runner/Description;";
    private static final String PROTECTABLE = "Ljunit/framework/Protectable;";

    private final Instrumentation instrumentation;
    private final Coverage coverage;
    private volatile boolean hasHooked;

    /** The hooks of 0.2.0 cannot. */
    private volatile boolean canRepeat;

    JUnit4Weaver(Instrumentation instrumentation, Coverage coverage) {
        this.instrumentation = instrumentation;
        this.coverage = coverage;
    }

    /** A copy of JUnit that a test loads for itself is left alone. What it runs is watched as a part of that test. */
    @Override
    public boolean wants(String className, ClassLoader loader) {
        if (!RUNNER.equals(className) && !RESULT.equals(className)) {
            return false;
        }
        if (FrameworkWeaver.hasOwnHooks(loader, HOOKS)) {
            hasHooked = true;
            canRepeat = (Mode.explores || Hunt.ofThisJvm() != null) && FrameworkWeaver.sees(loader, REPEATS);
            return true;
        }
        if (loader == ClassLoader.getSystemClassLoader() && !FrameworkWeaver.sees(loader, HOOKS)) {
            Log.LOGGER.error("option 'junit4' needs dev.snag:snag-testing on the class path, beside JUnit");
            JvmExit.haltInsideAgent(instrumentation, StartupException.EXIT_STATUS);
        }
        if (!hasHooked) {
            // This may be the only copy.
            coverage.noteSkipped(
                    className.replace('/', '.'),
                    "its class loader lacks dev.snag:snag-testing, so no finding is traced to the tests that it runs");
        }
        return false;
    }

    @Override
    public void weave(String className, MethodNode method) {
        switch (method.name) {
            case "runLeaf" -> {
                wrapArgument(method, 1, "aroundTest", STATEMENT + DESCRIPTION, STATEMENT);
                if (canRepeat) {
                    offerToRepeat(method);
                }
            }
            case "runProtected" ->
                wrapArgument(method, 2, "aroundTestCase", "Ljunit/framework/Test;" + PROTECTABLE, PROTECTABLE);
            case "classBlock" -> wrapResult(method);
            default -> {}
        }
    }

    /** Passes the first two arguments to the hook, and replaces one of them with its result. */
    private static void wrapArgument(MethodNode method, int replaced, String hook, String parameters, String result) {
        InsnList code = new InsnList();
        code.add(new VarInsnNode(ALOAD, 1));
        code.add(new VarInsnNode(ALOAD, 2));
        code.add(new MethodInsnNode(INVOKESTATIC, HOOKS, hook, "(" + parameters + ")" + result));
        code.add(new VarInsnNode(ASTORE, replaced));
        method.instructions.insert(code);
    }

    /** This comes to lie before the other hook, whose watch then surrounds all the runs. */
    private static void offerToRepeat(MethodNode runLeaf) {
        InsnList code = new InsnList();
        code.add(new VarInsnNode(ALOAD, 1));
        code.add(new VarInsnNode(ALOAD, 2));
        code.add(new VarInsnNode(ALOAD, 0));
        String descriptor = "(" + STATEMENT + DESCRIPTION + "L" + RUNNER + ";)" + STATEMENT;
        code.add(new MethodInsnNode(INVOKESTATIC, REPEATS, "inPlaceOf", descriptor));
        code.add(new VarInsnNode(ASTORE, 1));
        runLeaf.instructions.insert(code);
    }

    private static void wrapResult(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction.getOpcode() == ARETURN) {
                InsnList code = new InsnList(); // stack: statement
                code.add(new VarInsnNode(ALOAD, 0)); // stack: statement, runner
                code.add(new MethodInsnNode(INVOKEVIRTUAL, RUNNER, "getDescription", "()" + DESCRIPTION));
                code.add(
                        new MethodInsnNode( // stack: wrapped statement
                                INVOKESTATIC, HOOKS, "aroundClass", "(" + STATEMENT + DESCRIPTION + ")" + STATEMENT));
                method.instructions.insertBefore(instruction, code);
            }
        }
    }
}
