import dev.snag.demo.Demos;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Explorations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code hunt SEEDS FILE} catches every twin with each seed, and saves the first failure of each. {@code replay TIMES
 * FILE} replays those. Both print how often they succeeded.
 */
public class HuntedTwins {
    public static void main(String[] args) throws Exception {
        int times = Integer.parseInt(args[1]);
        Path file = Path.of(args[2]);
        if (args[0].equals("hunt")) {
            Files.write(file, hunt(times));
        } else {
            replay(times, Files.readAllLines(file));
        }
    }

    static List<String> hunt(int seeds) {
        List<String> saved = new ArrayList<>();
        for (Demo demo : Demos.all()) {
            List<Explorations.Caught> caught = new ArrayList<>();
            for (int seed = 0; seed < seeds; seed++) {
                Explorations.hunt(demo.twin(), seed).ifPresent(caught::add);
            }
            System.out.println(demo.name() + " " + caught.size());
            saved.add(
                    caught.isEmpty()
                            ? ""
                            : caught.get(0).scene() + " " + caught.get(0).token() + " " + gist(caught.get(0)));
        }
        return saved;
    }

    static void replay(int times, List<String> saved) {
        for (int i = 0; i < saved.size(); i++) {
            Demo demo = Demos.all().get(i);
            String[] parts = saved.get(i).split(" ", 3);
            int same = 0;
            for (int time = 0; time < times; time++) {
                String gist = Explorations.replay(demo.twin(), Integer.parseInt(parts[0]), parts[1])
                        .map(HuntedTwins::gist)
                        .orElse("");
                same += gist.equals(parts[2]) ? 1 : 0;
            }
            System.out.println(demo.name() + " " + same);
        }
    }

    /** The first line, and the whole interleaving. */
    static String gist(Explorations.Caught caught) {
        String message = caught.message();
        String schedule =
                message.substring(message.indexOf("The schedule, with")).replaceAll(".*This confirms.*", "");
        return (message.lines().findFirst().orElseThrow() + schedule).replaceAll("\\s+", " ");
    }
}
