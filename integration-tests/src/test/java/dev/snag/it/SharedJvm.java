package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A JVM in which {@code programs/CaseHost.java} has run several cases that take the same options. */
final class SharedJvm {
    private static final Path HOST = Project.RESOURCES.resolve("programs/CaseHost.java");
    private static final String MARK = "\nhost: ";

    private final List<Case> cases;
    private final List<Case> decided;
    private final Run run;
    private final Report report;
    private final String out;
    private final String err;

    private SharedJvm(List<Case> cases, List<Case> decided, Run run) {
        this.cases = cases;
        this.decided = decided;
        this.run = run;
        this.report = run.report();
        this.out = run.out();
        this.err = run.err();
    }

    /** Runs the cases in the order of {@code cases}, each from what {@code compiled} has for it. */
    static SharedJvm run(List<Case> cases, Map<Case, Launch> compiled, Path folder) throws IOException {
        Launch host = Launch.ofSource(folder, HOST, Jdk.OLDEST)
                .options(cases.get(0).extraOptions().toArray(String[]::new));
        for (int i = 0; i < cases.size(); i++) {
            Launch program = compiled.get(cases.get(i));
            host.arguments(scopeOf(i), program.classes().toString(), program.mainClass());
        }
        Run run = host.start();
        int ended = 0;
        try (run) {
            while (ended < cases.size() && run.prints(MARK + scopeOf(ended) + " ends")) {
                ended++;
            }
            if (ended == cases.size()) {
                run.endsWithin(Run.PATIENCE);
            }
        }
        return new SharedJvm(cases, ended == cases.size() ? cases : List.of(cases.get(ended)), run);
    }

    /** All of them, or only the one that ended the JVM or never returned, since the report may then be incomplete. */
    List<Case> decided() {
        return decided;
    }

    void judge(Case program) {
        String scope = scopeOf(cases.indexOf(program));
        String output = "as %s of a shared JVM, with the report in %s\nstandard output:\n%s\nstandard error:\n%s"
                .formatted(scope, run.reportFolder(), partOf(out, scope), partOf(err, scope));
        assertThat(out.contains(MARK + scope + " ends by returning"))
                .as("it returns\n%s", output)
                .isTrue();
        assertThat(partOf(out, scope).strip()).as("%s", output).endsWith("done");
        program.assertCoverage(report, "The cause may be any case of this JVM. This one ran " + output);
        // A finding that names no case may be this one's.
        program.assertFindings(
                report.findings().stream()
                        .filter(finding ->
                                finding.tests().isEmpty() || finding.tests().contains(scope))
                        .toList(),
                output);
        run.assertStatus(0);
    }

    /** Not the case's name, which a finding would then mention. */
    private static String scopeOf(int index) {
        return "case-" + index;
    }

    private static String partOf(String output, String scope) {
        String begins = MARK + scope + " begins";
        int start = output.indexOf(begins);
        if (start < 0) {
            return output;
        }
        int end = output.indexOf(MARK, start + 1);
        return output.substring(start + begins.length(), end < 0 ? output.length() : end);
    }
}
