package explored;

import dev.snag.api.Exploration;
import dev.snag.api.ScheduleFailure;
import dev.snag.api.Snag;
import java.util.List;

/** A failure must replay, and a pass must survive an exhaustive search, which notices any step that does not repeat. */
final class Expectations {
    static List<String> only;
    static int checked;

    static void passes(String name, Snag.Block block) {
        expect(name, "passes", Exploration.random().schedules(40), block);
        expect(name, "passes", Exploration.exhaustive(1).schedules(60), block);
    }

    static void fails(String name, String kind, Snag.Block block) {
        expect(name, kind, Exploration.random(), block);
        expect(name, kind, Exploration.exhaustive(2), block);
    }

    static void expect(String name, String expected, Exploration exploration, Snag.Block block) {
        if (!only.isEmpty() && !only.contains(name)) {
            return;
        }
        checked++;
        try {
            exploration.run(block);
            if (!expected.equals("passes")) {
                System.out.println(name + ": passes");
            }
        } catch (IllegalStateException gaveUp) {
            if (!gaveUp.getMessage().contains(expected)) {
                System.out.println(name + ": " + gaveUp.getMessage());
            }
        } catch (ScheduleFailure failure) {
            if (!failure.kind().equals(expected)) {
                System.out.println(name + ": " + failure.getMessage());
            } else if (!replays(failure, block)) {
                System.out.println(name + ": does not replay: " + failure.getMessage());
            }
        }
    }

    static boolean replays(ScheduleFailure failure, Snag.Block block) {
        try {
            Exploration.replay(failure.token()).run(block);
            return false;
        } catch (ScheduleFailure again) {
            return again.kind().equals(failure.kind()) && again.token().equals(failure.token());
        } catch (IllegalStateException strayed) {
            return false;
        }
    }
}
