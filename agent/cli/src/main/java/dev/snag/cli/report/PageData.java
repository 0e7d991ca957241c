package dev.snag.cli.report;

import com.google.gson.stream.JsonWriter;
import dev.snag.core.base.Untrusted;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.Stack;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.suppress.UnusedRule;
import dev.snag.core.text.Words;
import dev.snag.core.triage.Bug;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code page.js} shows, as JSON. A stack lists numbers from one table of frames. */
final class PageData {
    private static final int MAX_SIDES = 24;
    private static final int MAX_VICTIMS = 24;
    private static final int CONTEXT_LINES = 2;
    private static final int MAX_LINE = 300;

    private final Sources sources;
    private final JsonWriter json;
    private final Map<String, Integer> frames = new LinkedHashMap<>();

    PageData(Sources sources, Writer out) {
        this.sources = sources;
        this.json = new JsonWriter(out);
        // No name can then close the script element that holds the data.
        json.setHtmlSafe(true);
    }

    void write(Merged merged) throws IOException {
        json.beginObject();
        List<Bug> bugs = Bug.among(merged.entries());
        text(
                "headline",
                bugs.isEmpty() ? merged.headline() : Words.count(bugs.size(), "bug") + ": " + merged.headline());
        texts("failures", merged.failures());
        texts("stuckRuns", merged.stuckRuns());
        texts("gaps", merged.gaps());
        texts("unused", merged.unused().stream().map(UnusedRule::describe).toList());
        json.name("findings").beginArray();
        for (Bug bug : bugs) {
            write(bug.lead(), bug.entries().skip(1).toList());
        }
        for (Entry entry : merged.entries()) {
            if (entry.suppression() != null) {
                write(entry, List.of());
            }
        }
        json.endArray();
        if (merged.checked().isPresent()) {
            new SharingData(sources, json.name("checked"))
                    .write(merged.checked().get());
        }
        writeFrames();
        json.endObject().flush();
    }

    /** {@code kin} are the other findings of its bug. */
    private void write(Entry entry, List<Entry> kin) throws IOException {
        Finding finding = entry.finding();
        Entry.Suppression suppression = entry.suppression();
        json.beginObject();
        text("id", finding.id());
        text("kind", finding.kind().title);
        text("status", suppression != null ? "suppressed" : finding.isError() ? "error" : "note");
        text("subject", finding.subject());
        text("summary", finding.summary());
        text("advice", TextFormat.adviceOf(finding));
        texts("tests", entry.tests());
        List<Side> sides = Side.of(finding);
        texts("remarks", remarksOn(entry, sides.size()));
        json.name("sides").beginArray();
        for (Side side : sides.subList(0, Math.min(sides.size(), MAX_SIDES))) {
            write(side);
        }
        json.endArray();
        if (!finding.edges().isEmpty()) {
            write(new CycleGraph(finding.edges(), finding.parties()));
        }
        json.name("kin").beginArray();
        for (Entry other : kin) {
            write(other, List.of());
        }
        json.endArray();
        json.endObject();
    }

    private static List<String> remarksOn(Entry entry, int sides) {
        List<String> remarks = new ArrayList<>();
        Entry.Suppression suppression = entry.suppression();
        if (suppression != null) {
            remarks.add("Suppressed: " + suppression.describe());
        }
        remarks.addAll(TextFormat.remarksOn(entry.finding(), MAX_VICTIMS));
        remarks.addAll(TextFormat.remarksOn(entry.triage()));
        if (sides > MAX_SIDES) {
            remarks.add("The stacks of " + Words.count(sides - MAX_SIDES, "more thread") + " are in the JSON report.");
        }
        return remarks;
    }

    private void write(Side side) throws IOException {
        Actor thread = side.thread();
        json.beginObject();
        text("thread", thread.name());
        text("test", thread.test() == null ? "" : thread.test());
        json.name("steps").beginArray();
        for (Side.Step step : side.steps()) {
            write(step.what(), step.stack());
        }
        json.endArray();
        Actor.Origin origin = thread.origin();
        if (origin != null) {
            json.name("started");
            write("started by " + Words.quoted(origin.starter()), origin.trace().fromCaller());
        }
        json.endObject();
    }

    private void write(String what, Stack stack) throws IOException {
        json.beginObject();
        text("what", what);
        json.name("complete").value(stack.complete()).name("frames").beginArray();
        for (String frame : stack.frames()) {
            json.value(frames.computeIfAbsent(frame, key -> frames.size()));
        }
        json.endArray().endObject();
    }

    private void write(CycleGraph graph) throws IOException {
        json.name("graph").beginArray();
        for (CycleGraph.Node node : graph.nodes()) {
            json.beginObject().name("isThread").value(node.isThread());
            text("label", node.label());
            text("verb", graph.verbOf(node));
            json.name("x").value((float) graph.placeOf(node).getX());
            json.name("y").value((float) graph.placeOf(node).getY());
            json.name("to").beginArray();
            for (CycleGraph.Node target : graph.targetsOf(node)) {
                json.value(target.number());
            }
            json.endArray().endObject();
        }
        json.endArray();
    }

    /** The frames, and then the lines around each that has a source file. Each file is read once. */
    private void writeFrames() throws IOException {
        Map<Sources.File, List<String>> byFile = new LinkedHashMap<>();
        json.name("frames").beginArray();
        for (String text : frames.keySet()) {
            Frame frame = Frame.parse(text);
            json.beginArray()
                    .value(Untrusted.printable(text))
                    .value(frame.isJdk())
                    .endArray();
            sources.of(frame)
                    .ifPresent(file -> byFile.computeIfAbsent(file, key -> new ArrayList<>())
                            .add(text));
        }
        json.endArray().name("sources").beginObject();
        for (Map.Entry<Sources.File, List<String>> file : byFile.entrySet()) {
            List<String> lines = file.getKey().lines();
            for (String frame : file.getValue()) {
                writeExcerpt(frame, lines);
            }
        }
        json.endObject();
    }

    private void writeExcerpt(String frame, List<String> lines) throws IOException {
        int line = Frame.parse(frame).line();
        if (line >= 1 && line <= lines.size()) {
            int first = Math.max(1, line - CONTEXT_LINES);
            json.name(String.valueOf(frames.get(frame))).beginObject();
            json.name("first").value(first).name("line").value(line);
            texts(
                    "lines",
                    lines.subList(first - 1, Math.min(lines.size(), line + CONTEXT_LINES)).stream()
                            .map(text -> text.substring(0, Math.min(text.length(), MAX_LINE))
                                    .replace("\t", "    "))
                            .toList());
            json.endObject();
        }
    }

    private void text(String name, String untrusted) throws IOException {
        json.name(name).value(Untrusted.printable(untrusted));
    }

    private void texts(String name, List<String> untrusted) throws IOException {
        json.name(name).beginArray();
        for (String each : untrusted) {
            json.value(Untrusted.printable(each));
        }
        json.endArray();
    }
}
