package dev.snag.core.report;

import com.google.gson.stream.JsonWriter;
import dev.snag.core.finding.Access;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.FailedSchedule;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Party;
import dev.snag.core.finding.Sharing;
import dev.snag.core.finding.Sighting;
import dev.snag.core.finding.Stack;
import dev.snag.core.finding.Triage;
import dev.snag.core.finding.Victim;
import dev.snag.core.finding.Waiting;
import dev.snag.core.suppress.UnusedRule;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The report, as {@code docs/report.schema.json} describes it. */
public final class JsonFormat {
    public static final int SCHEMA_VERSION = 1;

    private final JsonWriter json;
    private final Set<String> confirmed = new HashSet<>();

    public JsonFormat(Writer out) {
        json = new JsonWriter(out);
        json.setIndent("  ");
    }

    public void write(
            Coverage.Summary coverage,
            @Nullable Sharing sharing,
            Collection<Entry> entries,
            List<UnusedRule> unused,
            List<FailedSchedule> failed,
            List<Waiting> waiting,
            TestsRun tests)
            throws IOException {
        failed.forEach(schedule -> confirmed.addAll(schedule.confirms()));
        json.beginObject().name("schemaVersion").value(SCHEMA_VERSION);
        json.name("coverage").beginObject().name("classesRewritten").value(coverage.classesRewritten());
        json.name("skipped").beginArray();
        for (Coverage.Skipped skipped : coverage.skipped()) {
            json.beginObject()
                    .name("name")
                    .value(skipped.name())
                    .name("reason")
                    .value(skipped.reason())
                    .endObject();
        }
        json.endArray();
        strings("limitsHit", coverage.limitsHit());
        // Programs that were written for the reports of 0.2.0 may read it.
        json.name("unjudged").value(0);
        json.name("restedMillis").value(coverage.rested().millis());
        json.name("runMillis").value(coverage.rested().runMillis());
        if (sharing != null) {
            SharingJson.write(sharing, json);
        }
        json.endObject();
        entries("findings", entries, false);
        entries("suppressed", entries, true);
        if (!unused.isEmpty()) {
            json.name("unusedSuppressions").beginArray();
            for (UnusedRule rule : unused) {
                json.beginObject().name("rule").value(rule.rule());
                json.name("where").value(rule.where()).endObject();
            }
            json.endArray();
        }
        if (!failed.isEmpty()) {
            json.name("failedSchedules").beginArray();
            for (FailedSchedule schedule : failed) {
                write(schedule);
            }
            json.endArray();
        }
        if (!waiting.isEmpty()) {
            json.name("waiting").beginArray();
            for (Waiting each : waiting) {
                json.beginObject().name("occasion").value(each.occasion());
                json.name("summary").value(each.summary());
                writeEdges(each.edges());
                writeParties(each.parties());
                json.endObject();
            }
            json.endArray();
        }
        json.name("testsRun").beginObject().name("races").value(tests.races());
        json.name("deadlocks").value(tests.deadlocks());
        List<String> names = tests.names();
        if (names != null) {
            strings("names", names);
        }
        json.endObject().endObject().flush();
    }

    private void write(FailedSchedule schedule) throws IOException {
        json.beginObject().name("kind").value(schedule.kind()).name("summary").value(schedule.summary());
        if (schedule.finding() != null) {
            json.name("finding").value(schedule.finding());
        }
        strings("interleaving", schedule.interleaving());
        json.name("token").value(schedule.token()).endObject();
    }

    private void entries(String name, Collection<Entry> entries, boolean suppressed) throws IOException {
        json.name(name).beginArray();
        for (Entry entry : entries) {
            if (suppressed == (entry.suppression() != null)) {
                write(entry);
            }
        }
        json.endArray();
    }

    private void write(Entry entry) throws IOException {
        Finding finding = entry.finding();
        json.beginObject().name("id").value(finding.id()).name("kind").value(finding.kind().key);
        if (!finding.formerId().equals(finding.id())) {
            json.name("formerId").value(finding.formerId());
        }
        json.name("severity").value(keyOf(finding.severity())).name("subject").value(finding.subject());
        strings("threads", finding.actors().stream().map(Actor::name).toList());
        json.name("summary").value(finding.summary()).name("advice").value(finding.advice());
        if (confirmed.contains(finding.id())) {
            json.name("confirmed").value(true);
        }
        if (!entry.tests().isEmpty()) {
            strings("tests", entry.tests());
        }
        write(entry.triage());
        writeSightings(entry);
        Entry.Suppression suppression = entry.suppression();
        if (suppression != null) {
            json.name("suppression").beginObject().name("by").value(keyOf(suppression.by()));
            json.name("rule").value(suppression.rule());
            json.name("reason").value(suppression.reason()).endObject();
        }
        if (finding.kind().hasAccesses()) {
            json.name("accesses").beginArray();
            for (Access access : finding.accesses()) {
                write(access);
            }
            json.endArray();
        } else {
            writeCycle(finding);
        }
        json.endObject();
    }

    /** Only if they say more than the other members do. */
    private void writeSightings(Entry entry) throws IOException {
        if (!entry.sightings()
                .equals(Sighting.of(entry.finding(), entry.triage().pairs(), entry.tests()))) {
            json.name("sightings").beginArray();
            for (Sighting sighting : entry.sightings()) {
                json.beginObject();
                strings("methods", sighting.methods());
                strings("tests", sighting.tests());
                json.endObject();
            }
            json.endArray();
        }
    }

    private void write(Triage triage) throws IOException {
        Triage.Blame blame = triage.blame();
        if (blame != null) {
            json.name("blame").beginObject().name("owner").value(keyOf(blame.owner()));
            json.name("frame")
                    .value(blame.frame())
                    .name("misuse")
                    .value(blame.misuse())
                    .endObject();
        }
        if (triage.follows() != null) {
            json.name("follows").value(triage.follows());
        }
        if (triage.pairs().size() > 1) {
            json.name("pairs").beginArray();
            for (Triage.Pair pair : triage.pairs()) {
                json.beginObject();
                write("earlier", pair.earlier());
                write("later", pair.later());
                json.endObject();
            }
            json.endArray();
        }
    }

    private void write(String name, Triage.Touch touch) throws IOException {
        json.name(name).beginObject().name("operation").value(touch.write() ? "write" : "read");
        json.name("frame").value(touch.frame()).endObject();
    }

    private void write(Access access) throws IOException {
        json.beginObject();
        write(access.thread());
        json.name("operation").value(access.operation());
        if (access.call() != null) {
            json.name("call").value(access.call());
        }
        if (access.locks() != null) {
            strings("locksHeld", access.lockNames());
        }
        write(access.trace());
        json.endObject();
    }

    private void writeCycle(Finding finding) throws IOException {
        writeEdges(finding.edges());
        json.name("victims").beginArray();
        for (Victim victim : finding.victims()) {
            json.beginObject();
            write(victim.thread());
            json.name("wants");
            write(victim.wants());
            json.endObject();
        }
        json.endArray();
        strings("assumptions", finding.facts().assumptions());
        if (!finding.parties().isEmpty()) {
            writeParties(finding.parties());
        }
        if (finding.isProvisional()) {
            json.name("provisional").value(true);
        }
        if (finding.kind().canEnd()) {
            json.name("ended").value(finding.ended());
        }
    }

    private void writeEdges(List<Edge> edges) throws IOException {
        json.name("edges").beginArray();
        for (Edge edge : edges) {
            json.beginObject();
            write(edge.thread());
            writeHolds(edge.holds());
            json.name("wants");
            write(edge.wants());
            json.endObject();
        }
        json.endArray();
    }

    private void writeParties(List<Party> parties) throws IOException {
        json.name("parties").beginArray();
        for (Party party : parties) {
            json.beginObject();
            write(party.thread());
            json.name("role").value(keyOf(party.role())).name("fate").value(keyOf(party.fate()));
            if (party.exception() != null) {
                json.name("exception").value(party.exception());
            }
            write(party.trace());
            writeHolds(party.holds());
            json.endObject();
        }
        json.endArray();
    }

    private void writeHolds(List<Claim> holds) throws IOException {
        json.name("holds").beginArray();
        for (Claim held : holds) {
            write(held);
        }
        json.endArray();
    }

    private void write(Claim claim) throws IOException {
        json.beginObject().name("resource").value(claim.resource()).name("mode").value(keyOf(claim.use()));
        write(claim.trace());
        json.endObject();
    }

    private void write(Actor actor) throws IOException {
        json.name("thread").value(actor.name());
        if (actor.test() != null) {
            json.name("test").value(actor.test());
        }
        if (actor.leftBy() != null) {
            json.name("leftBehindBy").value(actor.leftBy());
        }
        Actor.Origin origin = actor.origin();
        if (origin != null) {
            json.name("started").beginObject().name("by").value(origin.starter());
            write(origin.trace());
            json.endObject();
        }
    }

    private void write(Stack trace) throws IOException {
        strings("stack", trace.frames());
        json.name("stackComplete").value(trace.complete());
    }

    private void strings(String name, List<String> values) throws IOException {
        json.name(name).beginArray();
        for (String value : values) {
            json.value(value);
        }
        json.endArray();
    }

    /** How a constant is spelt in a report. */
    public static String keyOf(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
