package dev.snag.cli.report;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import dev.snag.api.internal.TextFiles;
import dev.snag.cli.BadInputException;
import dev.snag.core.base.Problems;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.FailedSchedule;
import dev.snag.core.finding.Rested;
import dev.snag.core.kinds.BadSchedule;
import dev.snag.core.report.JsonFormat;
import dev.snag.core.report.TestsRun;
import dev.snag.core.suppress.UnusedRule;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Streams one report into a merger, holding one finding at a time. Members that it does not know are ignored. */
final class ReportReader {
    private static final long MAX_BYTES = 1L << 30;
    private static final int MAX_NESTING = 32;
    private static final Pattern POSITION = Pattern.compile("line \\d+ column \\d+");
    private static final TypeAdapter<JsonElement> TREE = new Gson().getAdapter(JsonElement.class);

    /** Up to 0.2.0, a report did not say. */
    private static final TestsRun UNTOLD = new TestsRun(true, true, null);

    private interface Pass {
        void over(JsonReader json) throws IOException;
    }

    private ReportReader() {}

    static void read(Path file, Merger merger) throws BadInputException {
        String problem;
        try {
            long size = Files.size(file);
            if (size == 0 || size > MAX_BYTES) {
                throw new JsonParseException(size == 0 ? "it is empty" : "it is larger than 1 GiB");
            }
            // The version says how to read the rest, and a tool that sorts members puts it last.
            pass(file, ReportReader::checkVersion);
            pass(file, json -> readMembers(json, merger));
            merger.countReport();
            return;
        } catch (EOFException cutOff) {
            problem = "it is damaged: it breaks off" + positionIn(cutOff);
        } catch (MalformedJsonException malformed) {
            boolean deep = String.valueOf(malformed.getMessage()).startsWith("Nesting limit");
            problem = (deep ? "it is damaged: it nests more than 32 deep" : "it is damaged: it is not JSON")
                    + positionIn(malformed);
        } catch (JsonParseException unfit) {
            problem = String.valueOf(unfit.getMessage());
        } catch (IOException e) {
            problem = Problems.describe(e, file);
        }
        throw new BadInputException("cannot read the report " + file + ": " + problem);
    }

    private static void pass(Path file, Pass pass) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            JsonReader json = new JsonReader(TextFiles.decode(in));
            json.setStrictness(Strictness.STRICT);
            json.setNestingLimit(MAX_NESTING);
            if (json.peek() != JsonToken.BEGIN_OBJECT) {
                throw new JsonParseException("it is not a Snag report, which is a JSON object");
            }
            json.beginObject();
            pass.over(json);
        }
    }

    private static void checkVersion(JsonReader json) throws IOException {
        while (json.hasNext()) {
            if (!json.nextName().equals("schemaVersion")) {
                json.skipValue();
                continue;
            }
            int version = next(json).number();
            if (version > JsonFormat.SCHEMA_VERSION) {
                throw new JsonParseException("it has schema version " + version + ", and this Snag reads up to "
                        + JsonFormat.SCHEMA_VERSION + ". Use the snag.jar that wrote it, or a later one.");
            }
            if (version < 1) {
                throw Member.damage("schemaVersion", "must be 1 or more");
            }
            return;
        }
        throw new JsonParseException("it is not a Snag report: it has no schemaVersion");
    }

    private static void readMembers(JsonReader json, Merger merger) throws IOException {
        boolean hasFindings = false;
        TestsRun tests = UNTOLD;
        while (json.hasNext()) {
            String name = json.nextName();
            hasFindings |= name.equals("findings");
            switch (name) {
                case "findings" -> each(json, finding -> merger.add(EntryReader.read(finding, false)));
                case "suppressed" -> each(json, finding -> merger.add(EntryReader.read(finding, true)));
                case "unusedSuppressions" ->
                    each(
                            json,
                            rule -> merger.add(new UnusedRule(
                                    rule.get("rule").text(), rule.get("where").text())));
                case "failedSchedules" -> each(json, failed -> merger.add(scheduleOf(failed)));
                case "waiting" ->
                    each(
                            json,
                            waiting -> merger.addStuckRun(
                                    waiting.get("occasion").text(),
                                    waiting.get("summary").text()));
                case "coverage" -> readCoverage(next(json), merger);
                case "testsRun" -> tests = testsOf(next(json));
                default -> json.skipValue();
            }
        }
        json.endObject();
        if (json.peek() != JsonToken.END_DOCUMENT || !hasFindings) {
            throw Member.damage("findings", "is missing");
        }
        merger.add(tests);
    }

    private static TestsRun testsOf(Member json) {
        Member names = json.get("names");
        return new TestsRun(
                json.get("races").isTrue(), json.get("deadlocks").isTrue(), names.isAbsent() ? null : names.texts());
    }

    /** An interleaving is long, and its token brings it back. Only a hunt has not shown it already. */
    private static FailedSchedule scheduleOf(Member json) {
        boolean isHunted = json.get("finding").textOr("").startsWith(BadSchedule.KIND.key);
        return new FailedSchedule(
                json.get("kind").text(),
                json.get("summary").text(),
                json.get("finding").textOrNull(),
                List.of(),
                isHunted ? json.get("interleaving").texts() : List.of(),
                json.get("token").text());
    }

    private static void readCoverage(Member coverage, Merger merger) {
        for (Member skipped : coverage.get("skipped").items()) {
            merger.add(new Coverage.Skipped(
                    skipped.get("name").text(), skipped.get("reason").textOr("")));
        }
        coverage.get("limitsHit").texts().forEach(merger::addLimit);
        merger.sharing.add(coverage);
        merger.addUnjudged(coverage.get("unjudged").count());
        merger.add(new Rested(
                coverage.get("restedMillis").count(), coverage.get("runMillis").count()));
    }

    private static void each(JsonReader json, Consumer<Member> action) throws IOException {
        if (json.peek() != JsonToken.BEGIN_ARRAY) {
            throw Member.damage(pathOf(json), "must be a list");
        }
        json.beginArray();
        while (json.hasNext()) {
            action.accept(next(json));
        }
        json.endArray();
    }

    private static Member next(JsonReader json) throws IOException {
        return new Member(pathOf(json), TREE.read(json));
    }

    private static String pathOf(JsonReader json) {
        return json.getPath().substring("$.".length());
    }

    /** The rest of the library's message is advice for programmers. */
    private static String positionIn(IOException failure) {
        Matcher position = POSITION.matcher(String.valueOf(failure.getMessage()));
        return position.find() ? " at " + position.group() : "";
    }
}
