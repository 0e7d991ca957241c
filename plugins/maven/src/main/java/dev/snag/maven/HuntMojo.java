package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Hunt;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Looks for the bugs that the tests never run into: it watches them, runs each beside a copy of itself, and explores their schedules. */
@Mojo(name = "hunt", aggregator = true, threadSafe = true)
public final class HuntMojo extends BuildMojo {
    private static final int SECONDS_TO_SUM_UP = 60;

    /** The phases and goals that run the tests, with spaces between them. */
    @Parameter(property = "snag.goals", defaultValue = "test")
    private String goals;

    /** How many seconds the hunt may take. */
    @Parameter(property = "snag.budget", defaultValue = "600")
    private String budget;

    private final class Builds implements Hunt.Tool {
        private final ChildBuild child;

        Builds(ChildBuild child) {
            this.child = child;
        }

        @Override
        public ProcessBuilder build(Map<String, String> properties) {
            Map<String, String> all = new HashMap<>(Map.of("maven.test.failure.ignore", "true"));
            properties.forEach((name, value) -> all.put("snag." + name, value));
            return child.with(all);
        }

        @Override
        public String command() {
            return commandFor("hunt") + (goals.equals("test") ? "" : " '-Dsnag.goals=" + goals + "'")
                    + " '-Dtest={class}#{method}'";
        }

        @Override
        public String replayOption() {
            return "-Dsnag.replay=";
        }
    }

    @Override
    String goals() {
        return goals;
    }

    @Override
    void buildAndJudge(ChildBuild build, AgentOptions given) throws IOException, MojoFailureException {
        Hunt hunt = new Hunt(new Builds(build), budget, folderOf(project, given), getLog()::info);
        CompletableFuture<Boolean> summedUp = new CompletableFuture<>();
        // After Ctrl-C the JVM lives on until this hook ends.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            hunt.interrupt();
            summedUp.completeOnTimeout(false, SECONDS_TO_SUM_UP, TimeUnit.SECONDS)
                    .join();
        }));
        try {
            Optional<String> fault = hunt.run(session.getUserProperties().containsKey("snag.replay"));
            hunt.summary().forEach(getLog()::info);
            judge(fault, given);
        } finally {
            summedUp.complete(true);
        }
    }
}
