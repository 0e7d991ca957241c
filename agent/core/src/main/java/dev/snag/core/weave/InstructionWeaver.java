package dev.snag.core.weave;

import org.objectweb.asm.tree.AbstractInsnNode;

/** One concern's share of the work on a method. Each sees the original instructions once, in order. */
interface InstructionWeaver {
    /** Looks at the method before anyone has changed it. */
    default void survey(AbstractInsnNode instruction) {}

    /** Still before anyone has changed it. */
    default void surveyed() {}

    void weave(AbstractInsnNode instruction);

    /** What this puts at the method's start comes before what the weavers earlier in the list put there. */
    default void finish() {}
}
