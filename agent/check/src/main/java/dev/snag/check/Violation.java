package dev.snag.check;

import dev.snag.check.internal.search.CounterExample;
import dev.snag.check.internal.timeline.HtmlTimeline;
import dev.snag.check.internal.timeline.TextTimeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * No order of a history's operations fits the model. It prints as a timeline of a small counter-example, which is
 * worked out on first use, within the checker's limits.
 */
public final class Violation implements Verdict {
    private final Supplier<CounterExample> shrinking;
    private @Nullable CounterExample shrunk;

    Violation(Supplier<CounterExample> shrinking) {
        this.shrinking = shrinking;
    }

    /**
     * As few of the history's operations as still show the fault; a violation in its own right. A result that came
     * after the fault and plays no part in it may be unknown here.
     */
    public History counterExample() {
        return History.of(shrunk().operations());
    }

    /** The first operation to return a result that no order explains, unless the limits were too tight to find it. */
    public Optional<Operation> culprit() {
        return Optional.ofNullable(shrunk().culprit());
    }

    /** Saves the timeline as a page that needs no other file. */
    public void writeHtml(Path file) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Files.writeString(file, HtmlTimeline.of(shrunk()));
    }

    @Override
    public String toString() {
        return TextTimeline.of(shrunk());
    }

    private synchronized CounterExample shrunk() {
        if (shrunk == null) {
            shrunk = shrinking.get();
        }
        return shrunk;
    }
}
