package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.ThreadState;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** An access to a field. The weaver cannot know a field of a class that is not loaded yet, so it is linked on first use. */
public final class FieldSite extends Site {
    /** The class through which the instruction names the field. */
    final String holderType;

    /** Null if the site only stands for a use of {@link #holderType}. */
    final @Nullable String field;

    /** False in an excluded class, where only synchronisation is followed. */
    final boolean checked;

    /** The method fills this field with a computed value, and only after finding it zero or null. */
    final boolean lazyCache;

    @Stable
    private @Nullable Variable variable;

    public FieldSite(
            WovenClass owner,
            String method,
            int line,
            String holderType,
            @Nullable String field,
            boolean checked,
            boolean lazyCache) {
        super(owner, method, line);
        this.holderType = holderType;
        this.field = field;
        this.checked = checked;
        this.lazyCache = lazyCache;
    }

    /** {@code holder} is null for a static field. */
    @ForceInline
    public static Variable variable(int site, @Nullable Object holder, ThreadState thread) {
        FieldSite self = (FieldSite) Sites.get(site);
        Variable linked = self.variable;
        return linked != null ? linked : self.link(holder, thread);
    }

    @DontInline
    private Variable link(@Nullable Object holder, ThreadState thread) {
        if (thread.muted) {
            return Variable.IGNORED;
        }
        thread.muted = true;
        try {
            Variable linked = FieldLinker.link(this, holder);
            UNSAFE.storeFence();
            variable = linked;
            return linked;
        } finally {
            thread.muted = false;
        }
    }
}
