package dev.snag.core.testing;

import dev.snag.core.finding.Finding;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadState;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One test, test class or block, and the findings that are blamed on it. Guarded by the {@link FindingCharges}. */
final class Case {
    /** The names are part of the protocol with {@code snag-api}. */
    enum Kind {
        /** A test class, or another stretch of set-up or tear-down. */
        FIXTURE,
        TEST,
        /** A block that is asserted to be clean. */
        BLOCK,
        /** A block whose findings are expected, and so fail nothing. */
        CAPTURE
    }

    /** A finding, and whether it is a reason to fail. */
    record Charge(Finding finding, boolean fails) {}

    final Scope scope;
    final Kind kind;
    final ThreadState opener;

    /** The scope that the opener was in before. */
    final @Nullable Scope outer;

    /** By id. */
    final Map<String, Charge> charges = new LinkedHashMap<>();

    /** By id, when each of its stalls that still lasts was published. */
    final Map<String, Long> stalledSince = new LinkedHashMap<>();

    final InterruptPolicy rescue = new InterruptPolicy();

    /** The thread that runs its code. If that is not the opener, it can be abandoned. */
    Thread runner;

    /** A hang of its own has failed it, so it must be brought to an end. */
    boolean hung;

    /** A hang of its own that is suppressed, or in other people's code. It counts only if the test gets stuck. */
    @Nullable
    Finding excusedHang;

    volatile boolean hasThrown;
    boolean openerInterrupted;
    boolean runnerAbandoned;

    Case(Scope scope, Kind kind, ThreadState opener, @Nullable Scope outer) {
        this.scope = scope;
        this.kind = kind;
        this.opener = opener;
        this.outer = outer;
        this.runner = opener.thread;
    }

    boolean isBlock() {
        return kind == Kind.BLOCK || kind == Kind.CAPTURE;
    }

    void charge(Finding finding, boolean fails) {
        Charge known = charges.get(finding.id());
        if (known == null || (!known.fails && (fails || finding.isHang()))) {
            charges.put(finding.id(), new Charge(finding, fails));
        }
        if (finding.isHang() && fails && !hung) {
            hung = true;
            rescue.restart();
        }
    }

    String describe() {
        return scope.name != null ? scope.name : "the block on thread \"" + opener.record.name() + "\"";
    }
}
