package dev.snag.core.weave;

import dev.snag.core.advice.JdkAdvice;
import dev.snag.core.base.JvmExit;
import dev.snag.core.base.KnownJdks;
import dev.snag.core.base.StartupException;
import dev.snag.core.finding.Coverage;
import dev.snag.core.options.Options;
import dev.snag.core.sharing.Catalogue;
import dev.snag.runtime.Privileged;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Bridge;
import dev.snag.runtime.code.JdkRoles;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.PrivilegedAction;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Decides what each class gets, and keeps the weaver's failures out of the application. */
public final class Transformer implements ClassFileTransformer {
    /** The JDK classes that are worth a retransformation if they were loaded before the agent. */
    private static final String[] WORTH_RETRANSFORMING = {
        "java.util.concurrent.",
        "java.util.Collections$Synchronized",
        "java.util.Hashtable",
        "java.util.LazyCollections",
        "java.util.Properties",
        "java.util.Stack",
        "java.util.Timer",
        "java.util.Vector",
        "java.util.logging.",
        "java.lang.StringBuffer",
        "jdk.internal.lang.LazyConstant",
        "java.io.Buffered",
        "java.io.ByteArray",
        "java.io.Piped",
        "java.io.Print",
        "java.io.Writer",
        "sun.nio.cs.Stream",
        "jdk.internal.misc.InternalLock"
    };

    /** What the JVM says of a class. {@code loaded} is null unless it is being redefined. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Arrival(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable Class<?> loaded,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {}

    private final Options options;
    private final Coverage coverage;
    private final Catalogue catalogue;
    private final JdkAdvice advice;
    private final ClassLoader ownLoader = Transformer.class.getClassLoader();

    /** The bootstrap classes that have passed through here. */
    private final Set<String> seen = ConcurrentHashMap.newKeySet();

    private Transformer(Options options, Coverage coverage, Catalogue catalogue) {
        this.options = options;
        this.coverage = coverage;
        this.catalogue = catalogue;
        this.advice = new JdkAdvice(
                options.detectsRaces(),
                options.detectsDeadlocks(),
                options.explores(),
                KnownJdks.includeThisOne() ? null : coverage);
    }

    public static Transformer install(
            Instrumentation instrumentation, Options options, Coverage coverage, Catalogue catalogue)
            throws StartupException {
        Transformer transformer = new Transformer(options, coverage, catalogue);
        // This also loads what the transformer needs for any class, and so cannot load on demand.
        Class<?>[] missed = transformer.missed(instrumentation);
        JvmExit.addTransformer(instrumentation, transformer, true);
        // The JVM does not show a transformer the classes that it loads itself, so go round until there are none.
        for (; missed.length > 0; missed = transformer.missed(instrumentation)) {
            try {
                instrumentation.retransformClasses(missed);
            } catch (UnmodifiableClassException e) {
                throw new StartupException("this JVM does not let an agent rewrite " + e.getMessage());
            }
        }
        return transformer;
    }

    @Override
    public byte @Nullable [] transform(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            @Nullable Class<?> loaded,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        if (internalName != null && loader == ownLoader && !internalName.endsWith("SelfTest$Probe")) {
            return null;
        }
        Arrival arrival = new Arrival(module, loader, loaded, domain, bytes);
        ThreadState thread = Threads.current();
        boolean counts = loaded == null && loader != ownLoader && !thread.muted;
        return new Muting<Optional<byte[]>>() {
            @Override
            protected Optional<byte[]> work() {
                return Optional.ofNullable(weaveOrReport(arrival, internalName, counts));
            }
        }.on(thread).orElse(null);
    }

    private byte @Nullable [] weaveOrReport(Arrival arrival, @Nullable String internalName, boolean counts) {
        String name = internalName == null ? "a class with no name" : internalName.replace('/', '.');
        try {
            name = internalName != null
                    ? name
                    : new ClassReader(arrival.bytes).getClassName().replace('/', '.');
            byte[] woven = weavePrivileged(arrival, name);
            if (woven != null && counts) {
                coverage.noteRewritten();
            }
            return woven;
        } catch (RuntimeException | Error failure) {
            // The JVM would drop this without a word.
            String reason = failure.getMessage() != null ? failure.getMessage() : failure.toString();
            if (failure instanceof RuntimeException && willBeRefused(arrival.bytes)) {
                coverage.noteSkipped(name, reason);
            } else {
                coverage.noteUnfollowed(name, reason);
            }
            return null;
        }
    }

    /** The JDK also generates classes in the application's loaders. */
    static boolean isJdk(@Nullable ClassLoader loader, Module module, String name) {
        return Vm.isJdk(loader, module)
                || name.startsWith("jdk.internal.reflect.")
                || name.startsWith("com.sun.proxy.");
    }

    /** Whether the bytes are no class that this JVM could run. On a JDK that is too new for ASM, there is no telling. */
    private static boolean willBeRefused(byte[] bytes) {
        try {
            new ClassReader(bytes).accept(new ClassNode(), 0);
            return false;
        } catch (RuntimeException unreadable) {
            return KnownJdks.includeThisOne();
        }
    }

    private byte @Nullable [] weavePrivileged(Arrival arrival, String name) {
        // Not a lambda, since the class in hand may be one that linking it needs.
        return Privileged.get(new PrivilegedAction<byte @Nullable []>() {
            @Override
            public byte @Nullable [] run() {
                return weave(arrival, name);
            }
        });
    }

    private byte @Nullable [] weave(Arrival arrival, String name) {
        ClassLoader loader = arrival.loader;
        Class<?> loaded = arrival.loaded;
        byte[] bytes = arrival.bytes;
        boolean jdk = isJdk(loader, arrival.module, name);
        Role role = jdk ? JdkRoles.of(name) : Role.APPLICATION;
        if (jdk && loaded != null && WovenCode.isIn(new ClassReader(bytes))) {
            // Advice names the runtime too, so here the methods cannot be told apart.
            return null;
        }
        byte[] advised = jdk ? advice.apply(name, bytes) : null;
        if (jdk) {
            if (loader == null) {
                seen.add(name);
            }
            if (!needsWeaving(name, role)) {
                return advised;
            }
        }
        if (!jdk && loader != ownLoader) {
            catalogue.noteClass(name);
        }
        WovenClass earlier = loaded == null ? null : WovenClass.of(loaded);
        boolean mayAddMembers = loaded == null || (earlier != null && earlier.reshaped);
        boolean checked =
                !jdk && (options.checks(Bridge.holderOf(name)) || (loader == ownLoader && options.detectsRaces()));
        boolean refuses = mayAddMembers
                && (options.explores() ? !jdk : options.onDeadlock() == Options.OnDeadlock.THROW && role.isVisible());
        Plan plan = new Plan(
                role,
                options.detectsRaces(),
                checked,
                mayAddMembers,
                refuses,
                options.explores(),
                loader == ownLoader ? null : catalogue);
        byte[] woven = new ClassWeaver(plan, loader, arrival.module, arrival.domain, coverage)
                .weave(advised != null ? advised : bytes);
        return woven != null ? woven : advised;
    }

    private boolean needsWeaving(String name, Role role) {
        return (role != Role.UNTOUCHED && role != Role.CONTRACT) || isWovenDespiteRole(name);
    }

    private boolean isWovenDespiteRole(String name) {
        return SpecialCase.of(name, options.detectsRaces()) != SpecialCase.NONE
                || (options.explores() && ScheduleWeavers.applyTo(name, JdkRoles.of(name)));
    }

    private Class<?>[] missed(Instrumentation instrumentation) {
        List<Class<?>> missed = new ArrayList<>();
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            if (type.getClassLoader() == null && !type.isInterface() && instrumentation.isModifiableClass(type)) {
                String name = type.getName();
                if (isWorthRetransforming(name) && seen.add(name)) {
                    missed.add(type);
                }
            }
        }
        return missed.toArray(new Class<?>[0]);
    }

    /** Those that were loaded before the agent and would have been woven, but are not worth it in every JVM. */
    List<Class<?>> unwovenJdkClasses(Instrumentation instrumentation) {
        List<Class<?>> unwoven = new ArrayList<>();
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            if (instrumentation.isModifiableClass(type) && Vm.isJdk(type) && WovenClass.of(type) == null) {
                String name = type.getName();
                if (!seen.contains(name) && (advice.appliesTo(name) || needsWeaving(name, JdkRoles.of(name)))) {
                    unwoven.add(type);
                }
            }
        }
        return unwoven;
    }

    private boolean isWorthRetransforming(String name) {
        if (advice.appliesTo(name) || isWovenDespiteRole(name) || name.equals("java.lang.ClassLoader")) {
            return true;
        }
        for (String prefix : WORTH_RETRANSFORMING) {
            if (name.startsWith(prefix)) {
                return needsWeaving(name, JdkRoles.of(name));
            }
        }
        return false;
    }
}
