package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeyFingerprintsTest {
    private record Point(short x, double y, boolean lit, Object tag) {}

    private static final class Token {}

    private final ThreadState thread = Threads.current();

    @Test
    void agreesWithEqualsOnRandomValues() {
        SplittableRandom random = new SplittableRandom(1);
        List<Object> keys =
                Stream.generate(() -> randomKey(random, 2)).limit(400).toList();
        for (Object one : keys) {
            for (Object other : keys) {
                assertThat(byValue(one) == byValue(other))
                        .as("%s and %s", one, other)
                        .isEqualTo(one.equals(other));
            }
        }
    }

    @Test
    void anIdentityMapTellsEqualKeysApart() {
        assertThat(KeyFingerprints.of(new UUID(1, 2), new IdentityHashMap<>(), thread))
                .isNotEqualTo(KeyFingerprints.of(new UUID(1, 2), new IdentityHashMap<>(), thread));
    }

    private long byValue(Object key) {
        return KeyFingerprints.of(key, new HashMap<>(), thread);
    }

    private static Object randomKey(SplittableRandom random, int depth) {
        int small = random.nextInt(2);
        return switch (random.nextInt(depth == 0 ? 6 : 9)) {
            case 0 -> 1_000 + small;
            case 1 -> 1_000L + small;
            // These two have one hash code.
            case 2 -> String.valueOf((small == 0 ? "Aa" : "BB").toCharArray());
            case 3 -> new UUID(small, 1);
            case 4 -> new Token();
            case 5 -> small == 0 ? TimeUnit.DAYS : TimeUnit.HOURS;
            default -> new Point((short) small, random.nextInt(2), random.nextBoolean(), randomKey(random, depth - 1));
        };
    }
}
