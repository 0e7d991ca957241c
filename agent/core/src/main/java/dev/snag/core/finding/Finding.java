package dev.snag.core.finding;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One bug: what a detector saw, and what has been learnt about it since.
 *
 * @param id that of its facts, with a number after it if another finding of the run has that already
 * @param formerId that of its facts, with a number after it for a later deadlock in the same code
 * @param remarks what follows the summary
 */
public record Finding(
        String id, String formerId, Facts facts, List<Victim> victims, List<Remark> remarks, Standing standing) {
    /** How far a finding holds at present. */
    public enum Standing {
        FIRM,
        /** A hang that is short of proof, and has not yet stood for long enough to stop anything. */
        PROVISIONAL,
        /** A stall whose threads have moved on. */
        ENDED
    }

    private static final Pattern REPEAT = Pattern.compile("(?<=-[0-9a-f]{12})-[0-9]+$");

    public static Finding of(Facts facts) {
        return new Finding(facts.id(), facts.formerId(), facts, List.of(), List.of(), Standing.FIRM);
    }

    /** An id without the number that tells it from an earlier finding's. */
    public static String baseOf(String id) {
        return REPEAT.matcher(id).replaceFirst("");
    }

    public Finding withIds(String newId, String newFormerId) {
        return new Finding(newId, newFormerId, facts, victims, remarks, standing);
    }

    /** For a later state of a finding that has been reported. */
    public Finding withIdsOf(Finding reported) {
        return withIds(reported.id, reported.formerId);
    }

    /** The ids by which a rule may name it. */
    public List<String> aliases() {
        return Stream.of(id, baseOf(id), formerId, baseOf(formerId)).distinct().toList();
    }

    public Finding withFacts(Facts newFacts) {
        return new Finding(id, formerId, newFacts, victims, remarks, standing);
    }

    public Finding withVictims(List<Victim> newVictims) {
        return new Finding(id, formerId, facts, newVictims, remarks, standing);
    }

    public Finding withRemark(Remark remark) {
        return new Finding(
                id,
                formerId,
                facts,
                victims,
                Stream.concat(remarks.stream(), Stream.of(remark)).toList(),
                standing);
    }

    public Finding as(Standing newStanding) {
        return new Finding(id, formerId, facts, victims, remarks, newStanding);
    }

    public boolean ended() {
        return standing == Standing.ENDED;
    }

    public boolean isProvisional() {
        return standing == Standing.PROVISIONAL;
    }

    public FindingKind kind() {
        return facts.kind();
    }

    public Severity severity() {
        return facts.severity();
    }

    public String subject() {
        return facts.subject();
    }

    public List<Access> accesses() {
        return facts.accesses();
    }

    public List<Edge> edges() {
        return facts.edges();
    }

    public List<Party> parties() {
        return facts.parties();
    }

    public List<Actor> actors() {
        return Stream.concat(
                        accesses().stream().map(Access::thread),
                        edges().stream().map(Edge::thread))
                .toList();
    }

    /** The stack of each access and acquisition. */
    public List<Stack> stacks() {
        Stream<Claim> claims =
                edges().stream().flatMap(edge -> Stream.concat(Stream.of(edge.wants()), edge.holds().stream()));
        return Stream.concat(accesses().stream().map(Access::trace), claims.map(Claim::trace))
                .toList();
    }

    /** Such as "data race on bank.Account.balance". */
    public String title() {
        return kind().title + " on " + subject();
    }

    public String summary() {
        return facts.summary()
                + remarks.stream().map(remark -> " " + remark.sentence()).collect(Collectors.joining());
    }

    public String advice() {
        return facts.advice();
    }

    public boolean isHang() {
        return kind().isHang();
    }

    public boolean isError() {
        return severity() == Severity.ERROR;
    }
}
