package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Reports;
import java.io.IOException;
import java.util.List;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.MavenProject;

/** Has Surefire and Failsafe run this module's tests under Snag, whatever their {@code argLine}. */
@Mojo(name = "prepare-agent", defaultPhase = LifecyclePhase.INITIALIZE, threadSafe = true)
public final class PrepareAgentMojo extends SnagMojo {
    private static final String PREPARED = "dev.snag.prepared:";

    static boolean hasRun(MavenSession session, MavenProject module) {
        synchronized (session.getRequest()) {
            return session.getRequest().getData().containsKey(PREPARED + module.getId());
        }
    }

    @Override
    void run(AgentOptions given) throws IOException {
        MavenExecutionRequest request = session.getRequest();
        String module = project.getId();
        synchronized (request) {
            // A lifecycle that another plug-in forks comes here again, perhaps after the tests.
            if (request.getData().put(PREPARED + module, true) != null) {
                return;
            }
        }
        Reports.clear(folderOf(project, given));
        requireValid(given);
        TestGoals tests = testGoals(given, given.withDefault("failTests", "off"));
        Listeners.add(session, event -> {
            if (event.getMojoExecution() != null && event.getProject().getId().equals(module)) {
                tests.accept(event);
                if (event.getType() == ExecutionEvent.Type.MojoFailed) {
                    explainFailedTests(given);
                }
            }
        });
    }

    /** The build ends before the goal {@code report} could. */
    private void explainFailedTests(AgentOptions given) {
        try {
            reportsOf(List.of(project), given).hintOnFailedTests().ifPresent(getLog()::warn);
        } catch (IOException e) {
            getLog().warn("Snag cannot read its reports: " + e.getMessage());
        }
    }
}
