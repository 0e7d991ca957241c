package dev.snag.core.live;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.report.JsonFormat;
import jdk.jfr.Category;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;

/** A new finding in a flight recording. Its stack would be that of Snag's own thread, so it has none. */
@Name("dev.snag.Finding")
@Label("Concurrency Bug")
@Category("Snag")
@StackTrace(false)
final class FindingEvent extends Event {
    @Label("Id")
    String id;

    @Label("Kind")
    String kind;

    @Label("Severity")
    String severity;

    @Label("Subject")
    String subject;

    @Label("Explanation")
    String explanation;

    private FindingEvent(Finding finding) {
        id = finding.id();
        kind = finding.kind().key;
        severity = JsonFormat.keyOf(finding.severity());
        subject = finding.subject();
        explanation = TextFormat.of(finding, false);
    }

    static void record(Finding finding) {
        new FindingEvent(finding).commit();
    }
}
