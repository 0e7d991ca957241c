package dev.snag.runtime.race;

import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import java.util.List;
import jdk.internal.vm.annotation.Stable;

/** An array access in a loop, whose index is expected to move by {@code step} in each iteration. */
public final class LoopSite extends Site {
    public final Loop loop;

    @Stable
    public final boolean writes;

    @Stable
    public final int step;

    public LoopSite(WovenClass owner, String method, int line, Loop loop, boolean writes, int step) {
        super(owner, method, line);
        this.loop = loop;
        this.writes = writes;
        this.step = step;
    }

    /** A loop that cannot synchronise, unless one of the fields that the weaver could not see is volatile. */
    public static final class Loop {
        private final List<FieldSite> unknownFields;
        private boolean quiet;
        private boolean examined;

        public Loop(List<FieldSite> unknownFields) {
            this.unknownFields = unknownFields;
        }

        public boolean isQuiet(ThreadState thread) {
            return quiet || (!examined && !thread.muted && examine(thread));
        }

        private boolean examine(ThreadState thread) {
            try {
                return new Muting<Boolean>() {
                    @Override
                    protected Boolean work() {
                        boolean plain = true;
                        for (FieldSite field : unknownFields) {
                            plain = plain && FieldLinker.isPlain(field);
                        }
                        quiet = plain;
                        examined = true;
                        return plain;
                    }
                }.on(thread);
            } catch (VirtualMachineError noStackOrMemory) {
                // Its elements are checked one by one, this time.
                return false;
            }
        }
    }
}
