package dev.snag.core.hunt;

import dev.snag.core.base.LoadedClasses;
import dev.snag.core.base.TestFrameworks;
import dev.snag.core.finding.Access;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.Stack;
import dev.snag.core.sharing.Catalogue;
import dev.snag.core.triage.Setters;
import dev.snag.runtime.race.Race;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Judges what is found while a test runs beside a copy of itself. No test was written for that, so only what the product itself shares
 * counts. Mocks, objects that the tests have made and shared, and settings that a test changes do not.
 */
final class PairedRaces {
    private static final Pattern CHANGES_SETTING = Pattern.compile(
            "(clear|configure|disable|enable|init|install|register|reset|set|unregister|use)(\\p{Lu}.*)?");

    private final Catalogue catalogue;
    private final LoadedClasses loaded;
    private final Owners owners;

    PairedRaces(Catalogue catalogue, LoadedClasses loaded) {
        this.catalogue = catalogue;
        this.loaded = loaded;
        this.owners = new Owners(catalogue, loaded);
    }

    boolean isOnProductsState(Race race, Finding finding) {
        List<Access> sides = finding.accesses();
        if (!sides.stream().allMatch(side -> isByProduct(side.trace()))
                || sides.stream().anyMatch(this::changesSetting)) {
            return false;
        }
        if (race.target() == Race.Target.STATIC_FIELD) {
            return finding.facts()
                    .field()
                    .filter(field -> catalogue.isListed(field.className()))
                    .isPresent();
        }
        Object holder = race.holder().get();
        boolean isInServer = sides.stream().noneMatch(this::isByTestsThread);
        return holder != null && (isInServer || owners.isProducts(holder));
    }

    /** A cycle among the product's locks that needs no assumption. Two copies may well wait for each other in ways that mean nothing. */
    boolean isProductsCycle(Finding finding) {
        return finding.isError()
                && finding.facts().assumptions().isEmpty()
                && finding.stacks().stream().allMatch(this::isByProduct);
    }

    /** The nearest code of the project's is the product's, and no mock stands between. */
    private boolean isByProduct(Stack stack) {
        return stack.frames().stream()
                .map(frame -> Frame.parse(frame).className())
                .filter(type -> catalogue.isListed(type) || isTestCode(type))
                .findFirst()
                .map(catalogue::isListed)
                .orElse(false);
    }

    /** Only the later side's stack is whole, but a copy's own thread is known by where it was started. */
    private boolean isByTestsThread(Access side) {
        return side.thread().name().startsWith("snag-copy-")
                || side.trace().frames().stream()
                        .anyMatch(frame -> catalogue.isTest(Frame.parse(frame).className()));
    }

    private boolean changesSetting(Access side) {
        List<Frame> frames = side.trace().frames().stream()
                .map(Frame::parse)
                .filter(frame -> !frame.isJdk())
                .toList();
        int test = 0;
        while (test < frames.size() && !isTestCode(frames.get(test).className())) {
            test++;
        }
        if (!side.write() || test == 0 || test == frames.size()) {
            return false;
        }
        Frame called = frames.get(test - 1);
        return Setters.returnsNothing(called, loaded)
                && (CHANGES_SETTING.matcher(called.method()).matches()
                        || (test == 1 && Setters.onlyStores(called, loaded)));
    }

    private boolean isTestCode(String className) {
        return catalogue.isTest(className) || TestFrameworks.of(className) != null;
    }
}
