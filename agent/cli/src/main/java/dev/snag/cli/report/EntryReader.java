package dev.snag.cli.report;

import com.google.gson.JsonParseException;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Stack;
import dev.snag.core.finding.Triage;
import dev.snag.core.text.Words;
import java.util.List;
import java.util.function.Function;

/** Reads one finding of a report. Only its id, kind, severity and subject must be there. */
final class EntryReader {
    private static final int MAX_NAMED_THREADS = 12;

    private EntryReader() {}

    static Entry read(Member json, boolean suppressed) {
        String id = json.get("id").text();
        Finding.Kind kind = Finding.Kind.reportedAs(json.get("kind").word());
        List<Finding.Access> accesses = details(kind, json.get("accesses"), EntryReader::access);
        List<Finding.Edge> edges = details(kind, json.get("edges"), EntryReader::edge);
        String summary = json.get("summary").textOr("");
        List<String> threads =
                json.get("threads").texts().stream().map(Words::quoted).toList();
        if (accesses.isEmpty() && edges.isEmpty() && !threads.isEmpty()) {
            summary = (summary + " Threads: " + Words.list(threads, MAX_NAMED_THREADS) + ".").strip();
        }
        Finding finding = new Finding(
                id,
                kind,
                json.get("severity").oneOf(Finding.Severity.values()),
                json.get("subject").text(),
                summary,
                json.get("advice").textOr("not given."),
                accesses,
                edges,
                details(kind, json.get("victims"), EntryReader::victim),
                details(kind, json.get("assumptions"), Member::text),
                details(kind, json.get("parties"), EntryReader::party),
                json.get("ended").isTrue());
        return new Entry(
                finding,
                json.get("tests").texts(),
                suppressed ? suppression(json.get("suppression")) : null,
                triage(json, finding));
    }

    private static Triage triage(Member json, Finding finding) {
        List<Triage.Pair> pairs = details(
                finding.kind(),
                json.get("pairs"),
                pair -> new Triage.Pair(touch(pair.get("earlier")), touch(pair.get("later"))));
        Member blame = json.get("blame");
        return new Triage(
                blame.isAbsent()
                        ? null
                        : new Triage.Blame(
                                blame.get("owner").oneOfOr(Triage.Owner.values(), Triage.Owner.PRODUCT),
                                blame.get("frame").textOr(""),
                                blame.get("misuse").isTrue()),
                json.get("follows").textOrNull(),
                pairs.isEmpty()
                        ? Triage.of(finding).pairs()
                        : pairs.stream().limit(Triage.MAX_PAIRS).toList());
    }

    private static Triage.Touch touch(Member json) {
        return new Triage.Touch(
                json.get("operation").text().equals("write"), json.get("frame").text());
    }

    /** An unknown kind may give a familiar member another shape, and is then shown without it. */
    private static <T> List<T> details(Finding.Kind kind, Member list, Function<Member, T> reader) {
        try {
            return list.items().stream().map(reader).toList();
        } catch (JsonParseException unfit) {
            if (kind.isKnown()) {
                throw unfit;
            }
            return List.of();
        }
    }

    private static Entry.Suppression suppression(Member json) {
        return json.isAbsent()
                ? new Entry.Suppression(Entry.By.FILE, "a rule", "")
                : new Entry.Suppression(
                        json.get("by").oneOf(Entry.By.values()),
                        json.get("rule").text(),
                        json.get("reason").textOr(""));
    }

    private static Finding.Access access(Member json) {
        Member locks = json.get("locksHeld");
        return new Finding.Access(
                actor(json),
                json.get("operation").oneOf(List.of(false, true), List.of("read", "write")),
                json.get("call").textOrNull(),
                stack(json),
                locks.isAbsent() ? null : locks.texts());
    }

    private static Finding.Edge edge(Member json) {
        List<Finding.Claim> holds =
                json.get("holds").items().stream().map(EntryReader::claim).toList();
        return new Finding.Edge(actor(json), holds, claim(json.get("wants")));
    }

    private static Finding.Victim victim(Member json) {
        return new Finding.Victim(actor(json), claim(json.get("wants")));
    }

    private static Finding.Party party(Member json) {
        return new Finding.Party(
                actor(json),
                json.get("role").oneOfOr(Finding.Role.values(), Finding.Role.OTHER),
                json.get("fate").oneOfOr(Finding.Fate.values(), Finding.Fate.WAITING),
                json.get("exception").textOrNull(),
                stack(json),
                json.get("holds").items().stream().map(EntryReader::claim).toList());
    }

    private static Finding.Claim claim(Member json) {
        // A mode from a later release is shown as plain holding and wanting.
        Finding.Use use = json.get("mode").oneOfOr(Finding.Use.values(), Finding.Use.EXCLUSIVE);
        return new Finding.Claim(json.get("resource").text(), use, stack(json));
    }

    private static Finding.Actor actor(Member json) {
        Member started = json.get("started");
        Finding.Origin origin =
                started.isAbsent() ? null : new Finding.Origin(started.get("by").text(), stack(started));
        return new Finding.Actor(
                json.get("thread").text(),
                origin,
                json.get("test").textOrNull(),
                0,
                json.get("leftBehindBy").textOrNull());
    }

    private static Stack stack(Member json) {
        return new Stack(json.get("stack").texts(), json.get("stackComplete").isTrue());
    }
}
