package explored;

import static explored.Expectations.expect;
import static explored.Steps.twice;

import dev.snag.api.Exploration;
import dev.snag.api.Finding;
import dev.snag.api.Snag;
import java.util.List;

/** The block around an exploration is charged with its finding, once. */
final class Blame {
    static void explore() {
        List<Finding> found = Snag.findingsOf(() -> expect(
                "race in a block", "data-race", Exploration.random(), () -> twice(it -> it.plain++, it -> true)));
        if (found.size() != 1) {
            System.out.println("the block is blamed for " + found);
        }
    }
}
