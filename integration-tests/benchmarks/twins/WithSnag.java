import dev.snag.demo.Demos;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Explorations;

/**
 * With a twin's name and a seed, prints whether the scheduler catches it. With a name alone, prints how many schedules of
 * the correct structure it runs in a second. With neither, prints the names.
 */
public class WithSnag {
    public static void main(String[] args) {
        for (Demo demo : Demos.all()) {
            if (args.length == 0) {
                System.out.println(demo.name());
            } else if (demo.name().equals(args[0]) && args.length == 1) {
                long start = System.nanoTime();
                int schedules = demo.correct()
                        .operations()
                        .get()
                        .scenarios(20)
                        .runsPerScenario(100)
                        .explore()
                        .schedules();
                System.out.println(schedules * 1_000_000_000L / (System.nanoTime() - start));
            } else if (demo.name().equals(args[0])) {
                System.out.println(
                        Explorations.hunt(demo.twin(), Long.parseLong(args[1])).isPresent());
            }
        }
    }
}
