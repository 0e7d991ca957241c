package dev.snag.runtime.lock;

import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.WovenClass;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;

/** A place that needs a class to be initialised. Nearly every one is settled by its first use, and the JIT then drops it. */
public abstract class ClassUse extends Site {
    @Stable
    private boolean settled;

    protected ClassUse(WovenClass owner, String method, int line) {
        super(owner, method, line);
    }

    /** After the instruction, or on entry to a method of the class. */
    @ForceInline
    public final void reached() {
        if (!settled) {
            examineApart();
        }
    }

    /** HotSpot ignores the annotation in the core's classes, and would copy all of it into the application's code. */
    @DontInline
    private void examineApart() {
        examine();
    }

    protected abstract void examine();

    /** The class and its superclasses have been initialised, and it is in no open cycle. */
    protected final void settle() {
        settled = true;
    }
}
