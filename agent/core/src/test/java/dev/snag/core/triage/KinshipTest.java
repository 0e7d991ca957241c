package dev.snag.core.triage;

import static dev.snag.core.kinds.Samples.deadlock;
import static dev.snag.core.kinds.Samples.inversion;
import static dev.snag.core.kinds.Samples.race;
import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Severity;
import dev.snag.core.finding.Triage;
import dev.snag.core.kinds.DataRace;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KinshipTest {
    private static final Triage.Blame LIBRARY = new Triage.Blame(Triage.Owner.LIBRARY, "", false);

    private final Entry sum = entry(race("Till.sum", "Till.add", "Till.show"));
    private final Entry count = entry(race("Till.count", "Till.show", "Till.add"));

    @Test
    void aFieldCoversAnotherThatRacesOnlyInItsMethods() {
        Entry wider = sum.merge(entry(race("Till.sum", "Till.clear", "Till.show")));

        assertThat(Kinship.covers(wider, count)).isTrue();
        assertThat(Kinship.covers(count, wider)).isFalse();
    }

    @Test
    void aFieldCoversNoArrayNoNoteAndNothingOfALibrary() {
        assertThat(Kinship.covers(sum, entry(race(DataRace.Target.ARRAY, "int[]", "Till.add", "Till.show", null))))
                .isFalse();
        assertThat(Kinship.covers(sum, entry(lazyCache()))).isFalse();
        assertThat(Kinship.covers(sum, blamed(count, LIBRARY))).isFalse();
    }

    @Test
    void racesBehindOneMisusingCallAreOneBug() {
        Entry other = entry(race("Parser.depth", "Parser.enter", "Parser.leave"));
        Triage.Blame call = new Triage.Blame(Triage.Owner.PRODUCT, "Shop.load(Shop.java:3)", true);

        assertThat(Kinship.covers(blamed(sum, call), blamed(other, call))).isTrue();
        assertThat(Kinship.covers(
                        blamed(sum, call),
                        blamed(other, new Triage.Blame(Triage.Owner.PRODUCT, "Shop.load(Shop.java:4)", true))))
                .isFalse();
    }

    @Test
    void aDeadlockCoversTheInversionOfItsLocksUnlessTheyMayBeAny() {
        assertThat(covers(deadlock("Till.a", "Till.b", "Till.sell"), inversion("Till.a", "Till.b", "Till.audit")))
                .isTrue();
        assertThat(covers(
                        deadlock("Object#1", "Object#2", "Till.sell"), inversion("Object#1", "Object#2", "Till.audit")))
                .isFalse();
        assertThat(covers(
                        deadlock("Object#1", "Object#2", "Till.sell"), inversion("Object#1", "Object#2", "Till.sell")))
                .isTrue();
        assertThat(covers(deadlock("Till.a", "Till.b", "Till.sell"), inversion("Till.a", "Till.c", "Till.sell")))
                .isFalse();
    }

    @Test
    void inversionsOfTheSameLocksInOtherCodeAreOtherBugs() {
        assertThat(covers(inversion("Till.a", "Till.b", "Till.sell"), inversion("Till.a", "Till.b", "Till.audit")))
                .isFalse();
    }

    @Test
    void aRaceBehindAFlagIsANoteUnlessTheFlagIsIntendedHarmlessOrALibrarys() {
        Entry note = Kinship.behind(sum, count);

        assertThat(note.finding().severity()).isEqualTo(Severity.NOTE);
        assertThat(note.finding().advice()).contains("follows from the race on Till.sum");
        assertThat(note.triage().follows()).isEqualTo(sum.finding().id());
        assertThat(Kinship.behind(sum.with(new Entry.Suppression(Entry.By.ANNOTATION, "", "")), count))
                .isSameAs(count);
        assertThat(Kinship.behind(entry(lazyCache()), count)).isSameAs(count);
        assertThat(Kinship.behind(blamed(sum, LIBRARY), count)).isSameAs(count);
    }

    @Test
    void aRuleForAnIdTakesItsKinAlongAndAGlobOnlyItsFollowers() {
        Entry byGlob = sum.with(new Entry.Suppression(Entry.By.FILE, "data-race subject=Till.sum", ""));

        assertThat(Kinship.inViewOf(count, accepted(sum)).suppression().reason())
                .isEqualTo("one bug with the data race on Till.sum");
        assertThat(Kinship.inViewOf(count, byGlob).suppression()).isNull();
        assertThat(Kinship.inViewOf(Kinship.behind(sum, count), byGlob).suppression())
                .isNotNull();
    }

    /** The keys only spare it the comparing of all pairs. */
    @Test
    void acceptsWhatComparingAllPairsAccepts() {
        Random random = new Random(1);
        int takenAlong = 0;
        for (int round = 0; round < 300; round++) {
            List<Entry> entries =
                    Stream.generate(() -> randomEntry(random)).limit(6).toList();

            List<Entry> judged = Kinship.withAcceptedKin(entries);

            for (int i = 0; i < entries.size(); i++) {
                Entry entry = entries.get(i);
                boolean along = entry.suppression() == null
                        && entries.stream()
                                .anyMatch(other -> other.suppression() != null && Kinship.covers(other, entry));
                assertThat(judged.get(i).suppression() != null)
                        .as("%s among %s", entry, entries)
                        .isEqualTo(along || entry.suppression() != null);
                takenAlong += along ? 1 : 0;
            }
        }
        assertThat(takenAlong).isPositive();
    }

    private static Entry randomEntry(Random random) {
        String method = "Till.m" + random.nextInt(2);
        String name = "Till.f" + random.nextInt(3);
        Entry entry = entry(
                switch (random.nextInt(3)) {
                    case 0 -> race(name, method, "Till.m" + random.nextInt(2));
                    case 1 -> deadlock(name, "Till.lock", method);
                    default -> inversion(name, "Till.lock", method + name.substring(5));
                });
        return random.nextInt(3) == 0 ? accepted(entry) : entry;
    }

    private static Finding lazyCache() {
        return race(DataRace.Target.FIELD, "Till.hash", "Till.add", "Till.show", new DataRace.LazyCache());
    }

    private static boolean covers(Finding lead, Finding other) {
        return Kinship.covers(entry(lead), entry(other));
    }

    private static Entry entry(Finding finding) {
        return new Entry(finding, List.of(), null);
    }

    private static Entry accepted(Entry entry) {
        return entry.with(
                new Entry.Suppression(Entry.By.FILE, "id=" + entry.finding().id(), ""));
    }

    private static Entry blamed(Entry entry, Triage.Blame blame) {
        return new Entry(
                entry.finding(),
                List.of(),
                null,
                new Triage(blame, null, entry.triage().pairs()));
    }
}
