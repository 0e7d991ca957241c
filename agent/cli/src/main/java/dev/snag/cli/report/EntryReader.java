package dev.snag.cli.report;

import com.google.gson.JsonParseException;
import dev.snag.core.finding.Access;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.Party;
import dev.snag.core.finding.Severity;
import dev.snag.core.finding.Sighting;
import dev.snag.core.finding.Stack;
import dev.snag.core.finding.Triage;
import dev.snag.core.finding.Use;
import dev.snag.core.finding.Victim;
import dev.snag.core.kinds.Kinds;
import dev.snag.core.kinds.Recorded;
import dev.snag.core.text.Words;
import java.util.List;
import java.util.function.Function;

/** Reads one finding of a report. Only its id, kind, severity and subject must be there. */
final class EntryReader {
    private static final int MAX_NAMED_THREADS = 12;

    private EntryReader() {}

    static Entry read(Member json, boolean suppressed) {
        String id = json.get("id").text();
        FindingKind kind = Kinds.reportedAs(json.get("kind").word());
        List<Access> accesses = details(kind, json.get("accesses"), EntryReader::access);
        List<Edge> edges = details(kind, json.get("edges"), EntryReader::edge);
        String summary = json.get("summary").textOr("");
        List<String> threads =
                json.get("threads").texts().stream().map(Words::quoted).toList();
        if (accesses.isEmpty() && edges.isEmpty() && !threads.isEmpty()) {
            summary = (summary + " Threads: " + Words.list(threads, MAX_NAMED_THREADS) + ".").strip();
        }
        Recorded facts = new Recorded(
                id,
                kind,
                json.get("severity").oneOf(Severity.values()),
                json.get("subject").text(),
                summary,
                json.get("advice").textOr("not given."),
                accesses,
                edges,
                details(kind, json.get("parties"), EntryReader::party),
                details(kind, json.get("assumptions"), Member::text));
        Finding finding = Finding.of(facts)
                .withIds(id, json.get("formerId").textOr(id))
                .withVictims(details(kind, json.get("victims"), EntryReader::victim));
        if (json.get("ended").isTrue()) {
            finding = finding.as(Finding.Standing.ENDED);
        } else if (json.get("provisional").isTrue()) {
            finding = finding.as(Finding.Standing.PROVISIONAL);
        }
        Entry entry = new Entry(
                finding,
                json.get("tests").texts(),
                suppressed ? suppression(json.get("suppression")) : null,
                triage(json, finding));
        List<Sighting> sightings = details(kind, json.get("sightings"), EntryReader::sighting);
        return sightings.isEmpty() ? entry : entry.withSightings(sightings);
    }

    private static Sighting sighting(Member json) {
        return new Sighting(json.get("methods").texts(), json.get("tests").texts());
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
    private static <T> List<T> details(FindingKind kind, Member list, Function<Member, T> reader) {
        try {
            return list.items().stream().map(reader).toList();
        } catch (JsonParseException unfit) {
            if (Kinds.KNOWN.contains(kind)) {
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

    private static Access access(Member json) {
        Member locks = json.get("locksHeld");
        return new Access(
                actor(json),
                json.get("operation").oneOf(List.of(false, true), List.of("read", "write")),
                json.get("call").textOrNull(),
                stack(json),
                locks.isAbsent()
                        ? null
                        : locks.texts().stream().map(Access.Lock::named).toList());
    }

    private static Edge edge(Member json) {
        List<Claim> holds =
                json.get("holds").items().stream().map(EntryReader::claim).toList();
        return new Edge(actor(json), holds, claim(json.get("wants")));
    }

    private static Victim victim(Member json) {
        return new Victim(actor(json), claim(json.get("wants")));
    }

    private static Party party(Member json) {
        return new Party(
                actor(json),
                json.get("role").oneOfOr(Party.Role.values(), Party.Role.OTHER),
                json.get("fate").oneOfOr(Party.Fate.values(), Party.Fate.WAITING),
                json.get("exception").textOrNull(),
                stack(json),
                json.get("holds").items().stream().map(EntryReader::claim).toList());
    }

    private static Claim claim(Member json) {
        // A mode from a later release is shown as plain holding and wanting.
        Use use = json.get("mode").oneOfOr(Use.values(), Use.EXCLUSIVE);
        return new Claim(json.get("resource").text(), use, stack(json));
    }

    private static Actor actor(Member json) {
        Member started = json.get("started");
        Actor.Origin origin =
                started.isAbsent() ? null : new Actor.Origin(started.get("by").text(), stack(started));
        return new Actor(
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
