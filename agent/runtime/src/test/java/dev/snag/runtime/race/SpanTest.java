package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SpanTest {
    @Test
    void agreesWithSetsOfElements() {
        SplittableRandom random = new SplittableRandom(1);
        int unions = 0;
        for (int pair = 0; pair < 50_000; pair++) {
            int origin = random.nextBoolean() ? 0 : ArrayPage.SIZE - 64;
            int one = any(random, origin);
            int other = any(random, origin);
            BitSet both = elementsOf(one);
            both.or(elementsOf(other));
            assertThat(Span.meet(one, other)).isEqualTo(elementsOf(one).intersects(elementsOf(other)));
            assertThat(Span.covers(one, other))
                    .isEqualTo(both.equals(elementsOf(one)) && (Span.writes(one) || !Span.writes(other)));
            int union = Span.union(one, other);
            if (union != 0) {
                unions++;
                assertThat(elementsOf(union)).isEqualTo(both);
                assertThat(Span.writes(union)).isEqualTo(Span.writes(one)).isEqualTo(Span.writes(other));
            }
        }
        assertThat(unions).isGreaterThan(500);
    }

    private static int any(SplittableRandom random, int origin) {
        int first = origin + random.nextInt(16);
        return Span.of(first, first + random.nextInt(9), random.nextBoolean());
    }

    private static BitSet elementsOf(int span) {
        BitSet elements = new BitSet();
        for (int i = Span.first(span); i <= Span.last(span); i++) {
            elements.set(i);
        }
        return elements;
    }
}
