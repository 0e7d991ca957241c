package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.Racy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What users of the built jars can rely on, one fact a line. The facts are cut so that a compatible change only adds lines.
 * Options and commands are learnt from the jar's own messages, so that nothing here knows its insides.
 */
final class Surface {
    private static final String API = "dev/snag/(api|check|testing)/(?!(.*/)?internal/).*\\.class";
    private static final String BEAN = "META-INF/snag/dev/snag/console/SnagMXBean.*";
    private static final String GRADLE_BLOCK = "dev/snag/gradle/SnagExtension.class";
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]*)  ");
    private static final Pattern FLAG = Pattern.compile("(?m)^ {2,6}(-[\\w-]+(?:, -[\\w-]+)*)(=?)");

    private final Path folder;
    private final SortedSet<String> facts = new TreeSet<>();

    private Surface(Path folder) {
        this.folder = folder;
    }

    static SortedSet<String> ofBuiltJars(Path folder) throws IOException {
        Surface surface = new Surface(folder);
        for (String module : List.of("api", "check", "testing")) {
            surface.facts.addAll(ClassFacts.ofApi(Project.jarOf(module), API));
        }
        surface.facts.addAll(ClassFacts.ofBean(Project.AGENT, BEAN));
        surface.facts.addAll(MavenGoalFacts.of(Project.pluginFor("maven")));
        surface.facts.addAll(ClassFacts.ofGradleBlock(Project.pluginFor("gradle"), GRADLE_BLOCK));
        surface.addOptions();
        surface.addCommands();
        return surface.facts;
    }

    private void addOptions() throws IOException {
        for (String key :
                find("The options are (.*)\\.", refusalOf("unheardOf")).split(", ", -1)) {
            String allowed = find("it must be (.*)\\.", refusalOf(key));
            if (allowed.startsWith("one of ")) {
                List<String> values =
                        List.of(allowed.substring("one of ".length()).split(", ", -1));
                facts.add("option " + key + " is " + values.get(0) + " by default");
                values.forEach(value -> facts.add("option " + key + "=" + value));
            } else {
                facts.add("option " + key + " takes " + allowed.replaceFirst(", such as .*", ""));
            }
        }
    }

    private String refusalOf(String key) throws IOException {
        return Launch.of(folder, Racy.class)
                .options(key + "=")
                .withoutReport()
                .run()
                .assertStatus(2)
                .err();
    }

    private void addCommands() throws IOException {
        Matcher command = COMMAND.matcher(helpOf("--help"));
        while (command.find()) {
            String lead = "command " + command.group(1);
            facts.add(lead);
            Matcher flag = FLAG.matcher(helpOf("help", command.group(1)));
            while (flag.find()) {
                for (String name : flag.group(1).split(", ", -1)) {
                    facts.add(lead + " " + name + (flag.group(2).isEmpty() ? "" : " VALUE"));
                }
            }
        }
    }

    private String helpOf(Object... arguments) throws IOException {
        return Cli.run(folder, arguments).assertStatus(0).out();
    }

    private static String find(String regex, String message) {
        Matcher match = Pattern.compile(regex).matcher(message);
        assertThat(match.find()).as("%s in %s", regex, message).isTrue();
        return match.group(1);
    }
}
