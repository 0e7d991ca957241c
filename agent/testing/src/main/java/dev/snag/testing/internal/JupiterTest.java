package dev.snag.testing.internal;

import dev.snag.testing.jupiter.Explore;
import java.lang.annotation.Annotation;
import java.time.Duration;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.TestAbortedException;

/** A Jupiter test, which an {@link InnerLauncher} repeats. */
final class JupiterTest implements Repeatable {
    private final ExtensionContext context;
    private final StaticResources statics;
    private final @Nullable InnerLauncher launcher;

    JupiterTest(ExtensionContext context) {
        this.context = context;
        this.statics = new StaticResources(context);
        this.launcher = launcherFor(context);
    }

    static ExploreSettings settingsOf(ExtensionContext test) {
        return new ExploreSettings(
                test::getConfigurationParameter,
                nearest(Explore.class, test).orElse(null),
                nearest(Timeout.class, test)
                        .map(timeout -> Duration.ofNanos(timeout.unit().toNanos(timeout.value())))
                        .orElse(null));
    }

    @Override
    public String name() {
        return JupiterHooks.nameOf(context);
    }

    @Override
    public ExploreSettings settings() {
        return settingsOf(context);
    }

    @Override
    public @Nullable String obstacle() {
        if (launcher == null) {
            return "junit-platform-launcher and Jupiter's engine must be on the test's class path";
        }
        return statics.fragile()
                .map(field -> "an extension sets up the static field " + field
                        + " once for the class, and each schedule would tear it down")
                .orElse(null);
    }

    @Override
    public @Nullable Throwable run(Rerun rerun, boolean withEarlier) {
        return Objects.requireNonNull(launcher).launch(withEarlier);
    }

    @Override
    public boolean followsOthers() {
        return launcher != null && launcher.hasEarlierTests();
    }

    @Override
    public void restore() {
        statics.restore();
    }

    @Override
    public void publish(String outcome) {
        context.publishReportEntry("snag", outcome);
    }

    @Override
    public RuntimeException abort(String message, @Nullable Throwable cause) {
        return new TestAbortedException(message, cause);
    }

    private static @Nullable InnerLauncher launcherFor(ExtensionContext test) {
        try {
            return new InnerLauncher(test, nearest(TestMethodOrder.class, test).isPresent());
        } catch (LinkageError | NoSuchElementException absent) {
            return null;
        }
    }

    private static <A extends Annotation> Optional<A> nearest(Class<A> type, ExtensionContext test) {
        Optional<A> found = Optional.empty();
        for (ExtensionContext each = test;
                each != null && found.isEmpty();
                each = each.getParent().orElse(null)) {
            found = each.getElement().flatMap(element -> AnnotationSupport.findAnnotation(element, type));
        }
        return found;
    }
}
