package dev.snag.core.library;

import static net.bytebuddy.matcher.ElementMatchers.hasSuperType;
import static net.bytebuddy.matcher.ElementMatchers.isPublic;
import static net.bytebuddy.matcher.ElementMatchers.isStatic;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.not;
import static net.bytebuddy.matcher.ElementMatchers.returns;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;
import static net.bytebuddy.matcher.ElementMatchers.takesNoArguments;

import dev.snag.runtime.hooks.LibraryHooks;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.matcher.ElementMatcher;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;

/**
 * Matches a class by its type hierarchy, read from class files, and copies the advice into it.
 *
 * <p>A class whose hierarchy cannot be read gets the advice, and the hooks look at each object's type.
 */
final class LibraryAdvisor {
    private static final ByteBuddy BYTE_BUDDY = new ByteBuddy()
            .with(TypeValidation.DISABLED)
            .with(MethodGraph.Compiler.ForDeclaredMethods.INSTANCE)
            .with(Implementation.Context.Disabled.Factory.INSTANCE);

    private LibraryAdvisor() {}

    /** Null if the class is none of the types. */
    static byte @Nullable [] advise(LoadingClass loading) {
        ClassFiles files = new ClassFiles(loading);
        TypePool types = new TypePool.Default.WithLazyResolution(
                new TypePool.CacheProvider.Simple(), files, TypePool.Default.ReaderMode.FAST);
        TypeDescription type = types.describe(loading.name).resolve();
        List<AsmVisitorWrapper> advice = new ArrayList<>();
        if (loading.executes && mayBe(type, files, "java.util.concurrent.Executor")) {
            advice.add(on(Execute.class, named("execute").and(takesArguments(Runnable.class))));
        }
        // In Tomcat's pool, only a subclass of the class that has the method is a data source.
        boolean mayBeBase = !type.isFinal() && loading.name.contains("DataSource");
        if (loading.lends && (mayBeBase || mayBe(type, files, "javax.sql.DataSource"))) {
            advice.add(on(GetConnection.class, named("getConnection").and(returns(named("java.sql.Connection")))));
        }
        if (loading.closes && mayBe(type, files, "java.sql.Connection")) {
            advice.add(on(Close.class, named("close").and(takesNoArguments())));
        }
        return advice.isEmpty()
                ? null
                : BYTE_BUDDY
                        .decorate(type, files)
                        .visit(new AsmVisitorWrapper.Compound(advice))
                        .make(types)
                        .getBytes();
    }

    private static boolean mayBe(TypeDescription type, ClassFiles files, String supertype) {
        return hasSuperType(named(supertype)).matches(type) || files.hasGaps();
    }

    private static AsmVisitorWrapper on(Class<?> advice, ElementMatcher.Junction<MethodDescription> methods) {
        return Advice.to(advice).on(methods.and(isPublic()).and(not(isStatic())));
    }

    static final class Execute {
        private Execute() {}

        @Advice.OnMethodEnter
        static void enter(@Advice.This Object executor, @Advice.Argument(0) @Nullable Runnable task) {
            LibraryHooks.executing(executor, task);
        }
    }

    static final class GetConnection {
        private GetConnection() {}

        @Advice.OnMethodEnter
        static @Nullable Object enter(@Advice.This Object source) {
            return LibraryHooks.borrowing(source);
        }

        @Advice.OnMethodExit(onThrowable = Throwable.class)
        static void exit(@Advice.Return @Nullable Object connection, @Advice.Enter @Nullable Object outer) {
            LibraryHooks.borrowed(connection, outer);
        }
    }

    static final class Close {
        private Close() {}

        @Advice.OnMethodExit(onThrowable = Throwable.class)
        static void exit(@Advice.This Object connection) {
            LibraryHooks.closed(connection);
        }
    }
}
