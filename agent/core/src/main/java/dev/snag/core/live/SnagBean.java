package dev.snag.core.live;

import dev.snag.console.GraphText;
import dev.snag.console.SnagMXBean;
import dev.snag.core.analysis.Analyses;
import dev.snag.core.base.Muted;
import dev.snag.core.deadlock.LiveGraph;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.kinds.DataRace;
import dev.snag.core.kinds.Deadlock;
import dev.snag.core.kinds.Inversion;
import dev.snag.core.kinds.Livelock;
import dev.snag.core.kinds.Stall;
import dev.snag.core.options.Options;
import dev.snag.core.report.JsonFormat;
import dev.snag.core.report.Reporter;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import javax.management.MBeanNotificationInfo;
import javax.management.Notification;
import javax.management.NotificationBroadcasterSupport;

/** Answers from the agent's own tables. It takes no lock of the application's, and stops a thread only to read its stack. */
public final class SnagBean extends NotificationBroadcasterSupport implements SnagMXBean {
    private final Analyses analyses;
    private final Reporter reporter;
    private final Coverage coverage;
    private final Options options;

    public SnagBean(Analyses analyses, Reporter reporter, Coverage coverage, Options options) {
        super(new MBeanNotificationInfo(
                new String[] {FINDING_NOTIFICATION}, Notification.class.getName(), "A new finding"));
        this.analyses = analyses;
        this.reporter = reporter;
        this.coverage = coverage;
        this.options = options;
    }

    @Override
    public LockGraph getLockGraph() {
        return Muted.get(analyses::liveGraph);
    }

    @Override
    public String getLockGraphDot() {
        return Muted.get(() -> GraphText.dot(analyses.liveGraph()));
    }

    @Override
    public String getLockGraphJson() {
        return Muted.get(() -> GraphText.json(analyses.liveGraph()));
    }

    @Override
    public List<OrderEdge> getLockOrderGraph() {
        return Muted.get(analyses::orderEdges);
    }

    @Override
    public List<FindingInfo> getFindings() {
        return Muted.get(() -> counted().map(SnagBean::infoOf).toList());
    }

    @Override
    public FindingCounts getFindingCounts() {
        return Muted.get(() -> new FindingCounts(
                count(DataRace.KIND),
                count(Deadlock.KIND),
                count(Inversion.KIND),
                count(Livelock.KIND),
                (int) reporter.entries().stream()
                        .filter(entry -> entry.suppression() != null)
                        .count(),
                count(Stall.KIND)));
    }

    @Override
    public List<Contention> getContendedLocks() {
        return Muted.get(analyses::contendedLocks);
    }

    @Override
    public CoverageInfo getCoverage() {
        Coverage.Summary summary = coverage.summary();
        return new CoverageInfo(
                JsonFormat.keyOf(options.detect()),
                summary.classesRewritten(),
                summary.skipped().stream()
                        .map(skipped -> skipped.name() + ": " + skipped.reason())
                        .toList(),
                summary.limitsHit());
    }

    @Override
    public List<String> stackOf(long threadId) {
        return Muted.get(() -> LiveGraph.stackOf(threadId));
    }

    @Override
    public List<FindingInfo> checkNow() {
        return Muted.get(
                () -> analyses.checkNow().stream().map(SnagBean::infoOf).toList());
    }

    @Override
    public String writeReport() throws IOException {
        Muted.run(analyses::collect);
        return reporter.writeNow().toString();
    }

    static FindingInfo infoOf(Finding finding) {
        return new FindingInfo(
                finding.id(),
                finding.kind().key,
                JsonFormat.keyOf(finding.severity()),
                finding.subject(),
                finding.actors().stream().map(Actor::name).toList(),
                TextFormat.of(finding, false));
    }

    private Stream<Finding> counted() {
        return reporter.entries().stream()
                .filter(entry -> entry.suppression() == null)
                .map(Entry::finding);
    }

    private int count(FindingKind kind) {
        return (int) counted().filter(finding -> finding.kind() == kind).count();
    }
}
