package dev.snag.runtime.race;

import dev.snag.runtime.Part;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.sync.InitializationEdges;
import dev.snag.runtime.thread.ThreadState;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * How accesses to one field are followed. A linked site's variable is a constant to the JIT, which then calls these
 * methods directly and folds the offsets in. Each does nothing unless overridden.
 */
public class Variable implements Part<WovenField> {
    public static final Variable IGNORED = new Variable();

    /** After the instruction. */
    public void read(Object holder, ThreadState thread, long context, int site) {}

    /** Before the instruction. */
    public void write(Object holder, ThreadState thread, long context, int site) {}

    public void readStatic(ThreadState thread, long context, int site) {}

    public void writeStatic(ThreadState thread, long context, int site) {}

    /** For a static member that is not checked itself, but whose use follows its class's initialisation. */
    static Variable classUse(@Nullable Initialization initialization) {
        return initialization == null ? IGNORED : new ClassUse(initialization);
    }

    static final class ClassUse extends Variable {
        @Stable
        final Initialization initialization;

        ClassUse(Initialization initialization) {
            this.initialization = initialization;
        }

        @Override
        @ForceInline
        public void readStatic(ThreadState thread, long context, int site) {
            InitializationEdges.used(initialization, thread);
        }

        @Override
        public void writeStatic(ThreadState thread, long context, int site) {
            InitializationEdges.used(initialization, thread);
        }
    }
}
