package dev.snag.testing.internal;

import dev.snag.api.internal.Watch;
import dev.snag.api.internal.protocol.Hunting;

/** Decides, for every framework, whether a test runs as usual, runs many times in place of that, or is left out. */
final class Repeats {
    private Repeats() {}

    /** Whether a hunt has no use for this test, or for any in this class or method. */
    static boolean isLeftOut(String name) {
        Hunting hunt = Watch.hunting();
        return hunt != null && !hunt.wants(name);
    }

    static boolean replacesUsualRun(ExploreSettings settings) {
        Hunting hunt = Watch.hunting();
        return hunt == null ? settings.isWanted() : !hunt.pass().equals("watch");
    }

    /** For a test that cannot be repeated. Returns whether it should run as usual. */
    static boolean passOver(String name, String reason) {
        Hunting hunt = Watch.hunting();
        if (hunt == null || !hunt.wants(name) || hunt.pass().equals("watch")) {
            return !isLeftOut(name);
        }
        hunt.tell("skipped", name, reason);
        return false;
    }

    static void run(Repeatable test) throws InterruptedException {
        Hunting hunt = Watch.hunting();
        if (hunt != null && hunt.pass().equals("pairs")) {
            new PairedTest(test, hunt).run();
        } else {
            new ExploredTest(test).explore();
        }
    }
}
