package dev.snag.core.triage;

import dev.snag.core.base.LoadedClasses;
import dev.snag.core.base.TestFrameworks;
import dev.snag.core.finding.Access;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.Stack;
import dev.snag.core.finding.Triage.Blame;
import dev.snag.core.finding.Triage.Owner;
import dev.snag.core.kinds.BadSchedule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a finding is the product's, a test's or a library's.
 *
 * <p>It is the project's if it is on a field of the project's, or if the project's code makes one of its accesses or acquisitions,
 * perhaps through {@linkplain Helpers a helper}. So it is if the project causes it inside a library: by {@linkplain Misuse sharing an
 * object}, by nesting a library's locks, or by calling into a deadlock.
 */
public final class Ownership {
    private final ClassPath product;
    private final ClassPath tests;
    private final Misuse misuse;
    private final Helpers helpers;

    public Ownership(List<Path> product, List<Path> tests, LoadedClasses loaded) {
        this.product = new ClassPath(product);
        this.tests = new ClassPath(tests);
        this.misuse = new Misuse(name -> ClassShape.of(name, loaded));
        this.helpers =
                new Helpers(frame -> ClassFiles.read(frame.className(), loaded, (type, node) -> Line.at(frame, node)));
    }

    public Blame blameFor(Finding finding) {
        if (finding.kind() == BadSchedule.KIND) {
            // Whoever's step it was, one of the project's tests fails.
            Blame nearest = nearest(finding.parties().stream().flatMap(party -> outsideJdk(party.trace())), false);
            return nearest != null ? nearest : new Blame(Owner.TEST, "", false);
        }
        List<Stack> stacks = stacksInOrderOfBlame(finding);
        List<String> sites =
                stacks.stream().flatMap(stack -> outsideJdk(stack).limit(1)).toList();
        Blame direct = nearest(Stream.concat(sites.stream(), callersOfHelpers(finding)), false);
        if (direct != null) {
            // A test may touch a field of the product's by itself, but the field is no less the product's.
            return ownerOfField(finding) == Owner.PRODUCT ? new Blame(Owner.PRODUCT, direct.frame(), false) : direct;
        }
        Stream<String> calls = stacks.stream().flatMap(stack -> callIntoLibrary(stack).stream());
        String site = sites.isEmpty() ? "" : sites.get(0);
        Blame caused = null;
        if (ownerOfField(finding) != Owner.LIBRARY) {
            caused = new Blame(ownerOfField(finding), calls.findFirst().orElse(site), false);
        } else if (finding.kind().hasAccesses()) {
            caused = isMisuse(finding) ? nearest(calls, true) : null;
        } else if (finding.isHang() || finding.edges().stream().anyMatch(this::isNestedByProject)) {
            caused = nearest(calls, false);
        }
        return caused != null ? caused : new Blame(Owner.LIBRARY, site, false);
    }

    static List<Stack> stacksInOrderOfBlame(Finding finding) {
        return finding.accesses().isEmpty()
                ? finding.stacks()
                : sidesInOrderOfBlame(finding).map(Access::trace).toList();
    }

    /** The side that holds fewer locks is the likelier to need a change, and then the one that writes. */
    private static Stream<Access> sidesInOrderOfBlame(Finding race) {
        return race.accesses().stream()
                .sorted(Comparator.comparing((Access access) ->
                                access.locks() != null && !access.locks().isEmpty())
                        .thenComparing(access -> !access.write()));
    }

    /** A field belongs to its class, whoever hands the object around. */
    private Stream<String> callersOfHelpers(Finding finding) {
        return finding.facts().field().isPresent()
                ? Stream.empty()
                : sidesInOrderOfBlame(finding)
                        .flatMap(side -> helpers
                                .callerFor(
                                        side,
                                        finding.subject().endsWith("[]"),
                                        frame -> ownerOf(frame) == Owner.LIBRARY)
                                .stream());
    }

    private boolean isMisuse(Finding race) {
        List<List<Frame>> paths = new ArrayList<>();
        for (Access access : race.accesses()) {
            if (callIntoLibrary(access.trace()).isEmpty()) {
                return false;
            }
            paths.add(outsideJdk(access.trace())
                    .takeWhile(frame -> ownerOf(frame) == Owner.LIBRARY)
                    .map(Frame::parse)
                    .toList());
        }
        return misuse.explains(race, paths);
    }

    /** The project's code ran between taking the one lock and wanting the other. */
    private boolean isNestedByProject(Edge edge) {
        Optional<String> wanted = callIntoLibrary(edge.wants().trace());
        return wanted.isPresent()
                && edge.holds().stream().anyMatch(held -> {
                    Optional<String> taken = callIntoLibrary(held.trace());
                    return taken.isPresent()
                            ? !taken.equals(wanted)
                            : held.trace().complete();
                });
    }

    /** The innermost frame that is the project's, unless a test framework stands between. */
    private Optional<String> callIntoLibrary(Stack stack) {
        return outsideJdk(stack)
                .takeWhile(frame -> TestFrameworks.of(Frame.parse(frame).className()) == null)
                .filter(frame -> ownerOf(frame) != Owner.LIBRARY)
                .findFirst();
    }

    /** The first of these frames that is the product's, or else a test's. */
    private @Nullable Blame nearest(Stream<String> frames, boolean isMisuse) {
        return frames.map(frame -> new Blame(ownerOf(frame), frame, isMisuse))
                .filter(blame -> blame.owner() != Owner.LIBRARY)
                .min(Comparator.comparing(Blame::owner))
                .orElse(null);
    }

    private Owner ownerOfField(Finding finding) {
        return finding.facts()
                .field()
                .map(field -> ownerOfClass(field.className()))
                .orElse(Owner.LIBRARY);
    }

    private Owner ownerOf(String frame) {
        return ownerOfClass(Frame.parse(frame).className());
    }

    private Owner ownerOfClass(String className) {
        return product.holds(className) ? Owner.PRODUCT : tests.holds(className) ? Owner.TEST : Owner.LIBRARY;
    }

    private static Stream<String> outsideJdk(Stack stack) {
        return stack.frames().stream().filter(frame -> !Frame.parse(frame).isJdk());
    }
}
