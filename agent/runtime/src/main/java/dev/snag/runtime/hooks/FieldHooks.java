package dev.snag.runtime.hooks;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.lock.ClassUse;
import dev.snag.runtime.race.FieldSite;
import dev.snag.runtime.race.HoldingSite;
import dev.snag.runtime.state.ClassLayout;
import dev.snag.runtime.sync.InitializationEdges;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Field accesses, and uses of a class. Reads are hooked after the instruction and writes before it.
 */
public final class FieldHooks {
    private FieldHooks() {}

    @ForceInline
    public static void read(Object holder, ThreadState thread, long context, int number) {
        ((FieldSite) Sites.get(number)).read(holder, thread, context);
    }

    @ForceInline
    public static void write(@Nullable Object holder, ThreadState thread, long context, int number) {
        if (holder != null) {
            ((FieldSite) Sites.get(number)).write(holder, thread, context);
        }
    }

    @ForceInline
    public static void readStatic(ThreadState thread, long context, int number) {
        ((FieldSite) Sites.get(number)).accessStatic(false, thread, context);
    }

    @ForceInline
    public static void writeStatic(ThreadState thread, long context, int number) {
        ((FieldSite) Sites.get(number)).accessStatic(true, thread, context);
    }

    /** Before a value is stored into a field of the product's that has a row for its contents. */
    @ForceInline
    public static void holding(@Nullable Object value, ThreadState thread, int number) {
        if (!Gate.rests(Sites.get(number)) && value != null) {
            ((HoldingSite) Sites.get(number)).hold(value, thread);
        }
    }

    /** Around the write hook of a lazy cache: with the value, and then with null. */
    public static void filling(@Nullable Object value, ThreadState thread) {
        thread.filling = value;
    }

    /** After {@code clone()}. */
    public static void cloned(Object original, @Nullable Object copy, ThreadState thread) {
        if (copy != null && copy != original && copy.getClass() == original.getClass()) {
            ClassLayout.of(copy.getClass()).resetCopied(original, copy, thread.epoch);
        }
    }

    /** After {@code Class.forName}, which may have waited for another thread to initialise the class. */
    public static void classFound(@Nullable Class<?> type, ThreadState thread) {
        if (type != null) {
            InitializationEdges.use(type, thread);
        }
    }

    /** After the JDK has handed out an enum's constants, or the value of a static field. */
    public static void classUsed(Class<?> type) {
        if (!Vm.isJdk(type)) {
            InitializationEdges.use(type, Threads.current());
        }
    }

    public static void initializing(ThreadState thread, int site) {
        try {
            WovenClass owner = Sites.get(site).owner;
            if (owner.initialization != null) {
                owner.initialization.owner = owner;
            }
            thread.activity.start(owner.initialization);
        } catch (OutOfMemoryError noMemory) {
            thread.abandon();
        }
    }

    @ForceInline
    public static void classNeeded(int site) {
        if (Sites.get(site) instanceof ClassUse use) {
            use.reached();
        }
    }

    /** However the static initialiser ends. */
    public static void initialized(ThreadState thread, int site) {
        Initialization initialization = Sites.get(site).owner.initialization;
        if (initialization != null) {
            InitializationEdges.finish(initialization, thread);
            thread.activity.finish(initialization);
        }
    }
}
