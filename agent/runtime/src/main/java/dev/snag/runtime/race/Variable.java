package dev.snag.runtime.race;

import dev.snag.runtime.Part;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** How accesses to one field are followed. A linked site's variable is a constant to the JIT, which then folds the offsets in. */
public class Variable implements Part<WovenField> {
    static final Variable IGNORED = new Variable(null);

    /** For a static member: what must have ended before it can be used. */
    final @Nullable Initialization initialization;

    Variable(@Nullable Initialization initialization) {
        this.initialization = initialization;
    }

    /** After a read, or before a write. {@code holder} is null for a static field. By itself it does nothing. */
    void access(@Nullable Object holder, boolean writes, ThreadState thread, long context, int site) {}
}
