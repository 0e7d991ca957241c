package dev.snag.cli.report;

import com.google.gson.stream.JsonWriter;
import dev.snag.cli.report.SourcePlaces.Place;
import dev.snag.core.base.Untrusted;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.kinds.Kinds;
import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The findings as a SARIF 2.1.0 log, with one thread flow for each side. Suppressed findings are left out, since not
 * every service honours SARIF's own suppressions.
 */
final class SarifLog {
    private static final int MAX_SIDES = 20;

    private final SourcePlaces sourcePlaces;
    private final JsonWriter json;

    SarifLog(Sources sources, Writer out) {
        this.sourcePlaces = new SourcePlaces(sources);
        this.json = new JsonWriter(out);
    }

    void write(Merged merged, String version, Category category) throws IOException {
        json.beginObject().name("$schema").value("https://json.schemastore.org/sarif-2.1.0.json");
        json.name("version").value("2.1.0").name("runs").beginArray().beginObject();
        json.name("tool").beginObject().name("driver").beginObject();
        json.name("name").value("Snag").name("version").value(version);
        json.name("rules").beginArray();
        Set<FindingKind> kinds = new TreeSet<>(Kinds.ORDER);
        kinds.addAll(Kinds.KNOWN);
        merged.entries().forEach(entry -> kinds.add(entry.finding().kind()));
        for (FindingKind kind : kinds) {
            writeRule(kind);
        }
        json.endArray().endObject().endObject();
        json.name("automationDetails")
                .beginObject()
                .name("id")
                .value(category.automationId())
                .endObject();
        writeInvocation(merged.gaps());
        json.name("results").beginArray();
        for (Entry entry : merged.entries()) {
            if (entry.suppression() == null) {
                writeResult(entry.finding());
            }
        }
        json.endArray().endObject().endArray().endObject().flush();
    }

    private void writeRule(FindingKind kind) throws IOException {
        json.beginObject().name("id").value(kind.key);
        text("shortDescription", Character.toUpperCase(kind.title.charAt(0)) + kind.title.substring(1));
        text("fullDescription", kind.meaning);
        text("help", kind.meaning + " Each finding shows every thread's part, and the likely fix.");
        json.endObject();
    }

    private void writeInvocation(List<String> gaps) throws IOException {
        json.name("invocations")
                .beginArray()
                .beginObject()
                .name("executionSuccessful")
                .value(true);
        json.name("toolExecutionNotifications").beginArray();
        for (String gap : gaps) {
            json.beginObject().name("level").value("warning");
            text("message", gap);
            json.endObject();
        }
        json.endArray().endObject().endArray();
    }

    private void writeResult(Finding finding) throws IOException {
        json.beginObject().name("ruleId").value(finding.kind().key);
        json.name("level").value(finding.isError() ? "error" : "note");
        text("message", finding.title() + ". " + finding.summary() + " " + TextFormat.adviceOf(finding));
        json.name("partialFingerprints")
                .beginObject()
                .name("snagId/v1")
                .value(finding.id())
                .endObject();
        List<List<Place>> flows = Side.of(finding).stream()
                .limit(MAX_SIDES)
                .map(sourcePlaces::of)
                .filter(places -> !places.isEmpty())
                .toList();
        if (flows.isEmpty()) {
            // GitHub rejects a whole log for one result with no location.
            json.name("locations").beginArray();
            writeLocation(sourcePlaces.lastResortFor(finding), 0);
            json.endArray();
        } else {
            writePlaces(flows);
        }
        json.endObject();
    }

    private void writePlaces(List<List<Place>> flows) throws IOException {
        // The result lies at the latest step that the repository has.
        List<Place> places =
                new ArrayList<>(flows.stream().flatMap(List::stream).toList());
        Collections.reverse(places);
        places.sort(Comparator.comparing(place -> !place.inRepository()));
        json.name("locations").beginArray();
        writeLocation(places.get(0), 0);
        json.endArray().name("relatedLocations").beginArray();
        for (int i = 1; i < places.size(); i++) {
            writeLocation(places.get(i), i);
        }
        json.endArray()
                .name("codeFlows")
                .beginArray()
                .beginObject()
                .name("threadFlows")
                .beginArray();
        for (List<Place> flow : flows) {
            json.beginObject().name("locations").beginArray();
            for (Place place : flow) {
                json.beginObject().name("location");
                writeLocation(place, 0);
                json.endObject();
            }
            json.endArray().endObject();
        }
        json.endArray().endObject().endArray();
    }

    /** Related locations must differ, so they have an id; zero is none. */
    private void writeLocation(Place place, int id) throws IOException {
        json.beginObject();
        if (id > 0) {
            json.name("id").value(id);
        }
        String uri = URLEncoder.encode(place.path(), StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/");
        json.name("physicalLocation").beginObject().name("artifactLocation").beginObject();
        json.name("uri").value(uri).name("uriBaseId").value("%SRCROOT%").endObject();
        Frame frame = place.frame();
        json.name("region").beginObject().name("startLine").value(frame == null ? 1 : Math.max(1, frame.line()));
        json.endObject().endObject();
        if (frame != null) {
            json.name("logicalLocations").beginArray().beginObject();
            json.name("fullyQualifiedName").value(frame.qualifiedMethod());
            json.name("kind").value("function").endObject().endArray();
        }
        text("message", place.message());
        json.endObject();
    }

    /** In a SARIF message {@code [text](target)} is a link and <code>{0}</code> a placeholder. No name may be either. */
    private void text(String name, String untrusted) throws IOException {
        String text = Untrusted.printable(untrusted).replace("{", "{{").replace("}", "}}");
        if (text.contains("](")) {
            text = text.replaceAll("[\\\\\\[\\]]", "\\\\$0");
        }
        json.name(name).beginObject().name("text").value(text).endObject();
    }
}
