package dev.snag.cli.report;

import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.Stack;
import dev.snag.core.text.Words;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the file and line at which a step is shown: its innermost frame in the repository, or else outside the JDK. */
final class SourcePlaces {
    private static final List<String> EXTENSIONS = List.of(".java", ".kt", ".scala", ".groovy");
    private static final String NOWHERE = "unknown-source";

    record Place(@Nullable Frame frame, String path, boolean inRepository, String message) {}

    private final Sources sources;

    SourcePlaces(Sources sources) {
        this.sources = sources;
    }

    /** Without the steps that have no frame outside the JDK. */
    List<Place> of(Side side) {
        String thread = "Thread " + Words.quoted(side.thread().name()) + " ";
        return side.steps().stream()
                .flatMap(step -> of(step.stack(), thread + step.what()).stream())
                .toList();
    }

    /** For a finding none of whose steps has a place: where one of its threads was started, if that is known. */
    Place lastResortFor(Finding finding) {
        return finding.actors().stream()
                .map(Actor::origin)
                .filter(Objects::nonNull)
                .flatMap(origin -> of(origin.trace(), "One of its threads was started here").stream())
                .findFirst()
                .orElse(new Place(null, NOWHERE, false, "The report names no code outside the JDK"));
    }

    private Optional<Place> of(Stack stack, String message) {
        List<Frame> frames = stack.frames().stream()
                .map(Frame::parse)
                .filter(frame -> !frame.isJdk()
                        && (frame.file() != null || !frame.className().isEmpty()))
                .toList();
        return frames.stream()
                .flatMap(SourcePlaces::withLikelyFiles)
                .flatMap(frame ->
                        sources.of(frame).map(file -> new Place(frame, file.inRepository(), true, message)).stream())
                .findFirst()
                .or(() -> Stream.concat(frames.stream().filter(frame -> frame.file() != null), frames.stream())
                        .flatMap(SourcePlaces::withLikelyFiles)
                        .findFirst()
                        .map(frame -> new Place(frame, Sources.packagePath(frame), false, message)));
    }

    /** Code compiled with {@code -g:none} names no file, so that is guessed from the outermost class. */
    private static Stream<Frame> withLikelyFiles(Frame frame) {
        if (frame.file() != null) {
            return Stream.of(frame);
        }
        String simpleName = frame.className().substring(frame.className().lastIndexOf('.') + 1);
        int nested = simpleName.indexOf('$', 1);
        String outermost = nested < 0 ? simpleName : simpleName.substring(0, nested);
        return EXTENSIONS.stream()
                .map(extension -> new Frame(frame.className(), frame.method(), outermost + extension, 0, false));
    }
}
