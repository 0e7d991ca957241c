package dev.snag.runtime.race;

import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.WovenClass;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** A call that may access an array or a thread-unsafe JDK object. */
public final class CallSite extends Site {
    /** The method called. */
    public final String callee;

    final @Nullable Operation operation;

    /** It is a {@code super} call, so no override comes between it and the JDK's method. */
    final boolean direct;

    /** The instruction names one of the application's classes, so all receivers have the same JDK superclass. */
    final boolean onApplicationClass;

    /** That superclass has turned out to be of no interest. */
    @Stable
    public boolean irrelevant;

    /** How many more map entries that it yields are given a shadow of their own. Lost updates do no harm. */
    int entryBudget = 32;

    public CallSite(
            WovenClass owner,
            String method,
            int line,
            String callee,
            @Nullable Operation operation,
            boolean direct,
            boolean onApplicationClass) {
        super(owner, method, line);
        this.callee = callee;
        this.operation = operation;
        this.direct = direct;
        this.onApplicationClass = onApplicationClass;
    }
}
