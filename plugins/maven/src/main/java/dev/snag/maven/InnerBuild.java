package dev.snag.maven;

import java.util.List;
import java.util.Set;
import org.apache.maven.Maven;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.LegacySupport;

/**
 * Runs the present Maven command again, in this JVM, with other goals. A forked lifecycle would not do: a failing test
 * would end it before the summary.
 */
final class InnerBuild {
    /** The outer build announces the start and the result. */
    private static final Set<String> UNANNOUNCED = Set.of("projectDiscoveryStarted", "sessionStarted", "sessionEnded");

    private final Maven maven;
    private final LegacySupport legacySupport;

    InnerBuild(Maven maven, LegacySupport legacySupport) {
        this.maven = maven;
        this.legacySupport = legacySupport;
    }

    /** Returns a message for each failure. */
    List<String> run(MavenSession outer, List<String> goals, TestGoals tests) {
        MavenExecutionRequest request = copyOf(outer.getRequest()).setGoals(goals);
        request.getData().put(SnagMojo.INSIDE_CHECK, true);
        request.setExecutionListener(Listeners.before(request.getExecutionListener(), UNANNOUNCED, tests::watch));
        Thread thread = Thread.currentThread();
        ClassLoader loader = thread.getContextClassLoader();
        thread.setContextClassLoader(Maven.class.getClassLoader());
        try {
            return maven.execute(request).getExceptions().stream()
                    .map(failure -> "The build failed under Snag: " + failure.getMessage())
                    .toList();
        } finally {
            thread.setContextClassLoader(loader);
            legacySupport.setSession(outer);
        }
    }

    /** It stays on one thread, since a parallel build would wait for the lock that Maven holds around this goal. */
    private static MavenExecutionRequest copyOf(MavenExecutionRequest original) {
        MavenExecutionRequest copy = DefaultMavenExecutionRequest.copy(original)
                .setSelectedProjects(original.getSelectedProjects())
                .setExcludedProjects(original.getExcludedProjects())
                .setResumeFrom(original.getResumeFrom())
                .setMakeBehavior(original.getMakeBehavior())
                .setToolchains(original.getToolchains())
                .setWorkspaceReader(original.getWorkspaceReader())
                .setReactorFailureBehavior(MavenExecutionRequest.REACTOR_FAIL_AT_END);
        copy.setBuilderId("singlethreaded");
        copy.setDegreeOfConcurrency(1);
        copy.setMultiModuleProjectDirectory(original.getMultiModuleProjectDirectory());
        return copy;
    }
}
