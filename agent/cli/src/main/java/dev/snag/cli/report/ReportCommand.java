package dev.snag.cli.report;

import dev.snag.cli.BadInputException;
import dev.snag.core.base.StartupException;
import dev.snag.core.base.Untrusted;
import dev.snag.core.finding.Entry;
import dev.snag.core.suppress.Rule;
import dev.snag.core.suppress.RuleParser;
import dev.snag.core.suppress.RuleSet;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code report}: merges the reports of many JVMs, prints them, and writes them in other forms. */
@Command(
        name = "report",
        description = "Merges the reports of many JVMs by id, and prints their findings.",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:No finding of severity error.", "1:There is one.", "2:Bad input. No file is written."})
public final class ReportCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "DIR",
            arity = "1..*",
            description = "A folder with snag-*.json files in or below it, or one such file.")
    private List<Path> places = new ArrayList<>();

    @Option(names = "--html", paramLabel = "FILE", description = "Write one self-contained page.")
    private @Nullable Path html;

    @Option(names = "--sarif", paramLabel = "FILE", description = "Write SARIF 2.1.0, for code scanning.")
    private @Nullable Path sarif;

    @Option(
            names = "--category",
            paramLabel = "NAME",
            description = "Tells this SARIF log from those of other modules. By default, its path in the repository.")
    private @Nullable String category;

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "Add suppressions for every present finding. The file's other rules are kept.")
    private @Nullable Path baseline;

    @Option(
            names = "--prune",
            description = "Drop from the baseline each rule whose tests have run without its finding,"
                    + " or whose code or tests are gone.")
    private boolean prunes;

    @Option(
            names = "--classes",
            paramLabel = "PATH",
            description = "All class folders and jars of the project and its tests, listed as in a class path."
                    + " From them --prune learns what is gone. May be repeated.")
    private List<String> classes = new ArrayList<>();

    @Option(names = "--libraries", description = "Show and count the findings inside libraries like any others.")
    private boolean countsLibraries;

    @Option(
            names = "--show",
            paramLabel = "WHAT",
            description = "What comes before the summary: all (the default), bugs, or none.")
    private Listing.Detail detail = Listing.Detail.ALL;

    @Option(
            names = "--suppressions",
            paramLabel = "FILE",
            description = "Set aside the findings that it matches. May be repeated.")
    private List<Path> suppressions = new ArrayList<>();

    @Option(
            names = "--source",
            paramLabel = "DIR",
            description = "A folder with source files below it, for source lines in the page and paths in SARIF."
                    + " May be repeated.")
    private List<Path> sourceRoots = new ArrayList<>();

    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec spec;

    @Override
    public Integer call() throws BadInputException {
        try {
            return run();
        } catch (StartupException badSuppressions) {
            throw new BadInputException(String.valueOf(badSuppressions.getMessage()));
        } catch (OutOfMemoryError full) {
            throw new BadInputException("the reports do not fit in the heap; give java a larger -Xmx");
        }
    }

    private int run() throws BadInputException, StartupException {
        if (prunes && baseline == null) {
            throw new BadInputException("--prune needs --baseline FILE");
        }
        Category given = category == null ? null : Category.named(category);
        ProjectClasses project = prunes ? ProjectClasses.on(classes) : ProjectClasses.NONE;
        List<Rule> allRules = new ArrayList<>();
        for (Path file : suppressions) {
            allRules.addAll(RuleParser.read(file));
        }
        RuleSet rules = new RuleSet(allRules);
        Sources sources = Sources.below(sourceRoots);
        Merger merger = new Merger();
        List<String> problems = new ArrayList<>();
        for (Path file : ReportFinder.find(places, problems::add)) {
            try {
                ReportReader.read(file, merger);
            } catch (BadInputException unreadable) {
                problems.add(String.valueOf(unreadable.getMessage()));
            }
        }
        Merged merged = merger.finish(rules, countsLibraries);
        PrintWriter out = spec.commandLine().getOut();
        if (merged.reports() > 0) {
            Listing.print(merged, detail, CommandLine.Help.Ansi.AUTO.enabled(), out);
        }
        if (!problems.isEmpty()) {
            // A partial baseline or SARIF log would pass for one in which the rest is fixed.
            problems.forEach(problem -> spec.commandLine().getErr().println("snag: " + Untrusted.printable(problem)));
            return CommandLine.ExitCode.USAGE;
        }
        Map<Path, OutputFile.Content> outputs = pagesOf(merged, sources, given);
        List<String> remarks = new ArrayList<>();
        boolean hasWideRules = merged.entries().stream().anyMatch(BaselineLine::acceptsWholeField);
        if (baseline != null) {
            Baseline accepted = Baseline.in(baseline);
            accepted.accept(merged);
            if (prunes) {
                remarks.add(accepted.prune(new Pruning(merged, project)));
            }
            hasWideRules = accepted.hasWideRules();
            add(outputs, baseline, accepted::write);
        }
        if (hasWideRules) {
            remarks.add(Baseline.HOW_TO_NARROW);
        }
        for (Map.Entry<Path, OutputFile.Content> output : outputs.entrySet()) {
            OutputFile.write(output.getKey(), output.getValue());
            out.println("snag: wrote " + output.getKey());
        }
        remarks.forEach(remark -> out.println("snag: " + remark));
        return merged.entries().stream().anyMatch(Entry::isFirmError) ? 1 : 0;
    }

    private Map<Path, OutputFile.Content> pagesOf(Merged merged, Sources sources, @Nullable Category given)
            throws BadInputException {
        Map<Path, OutputFile.Content> outputs = new LinkedHashMap<>();
        if (html != null) {
            add(outputs, html, out -> HtmlPage.write(merged, sources, out));
        }
        if (sarif != null) {
            Sources located = sourceRoots.isEmpty() ? Sources.below(List.of(Repository.around(Path.of("")))) : sources;
            String version = spec.version()[0].replace("Snag ", "");
            Category chosen = given != null ? given : Category.ofLog(sarif);
            add(outputs, sarif, out -> new SarifLog(located, out).write(merged, version, chosen));
        }
        return outputs;
    }

    private static void add(Map<Path, OutputFile.Content> outputs, Path file, OutputFile.Content content)
            throws BadInputException {
        if (outputs.put(file.normalize(), content) != null) {
            throw new BadInputException(file + " is named for two outputs");
        }
    }
}
