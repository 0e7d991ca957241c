package dev.snag.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ClassGlobsTest {
    @Test
    void agreesWithARegularExpression() {
        int matches = 0;
        for (int seed = 0; seed < 10_000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            String globs = text(random, "aab./$**?:");
            String name = text(random, "aaab.$");
            String alternatives = globs.replaceAll("[./]", "[.]")
                    .replace("$", "[$]")
                    .replace('?', '.')
                    .replace("*", ".*")
                    .replaceAll("^:+|:+$", "")
                    .replaceAll(":+", "|");
            boolean expected = !alternatives.isEmpty() && Pattern.matches("(" + alternatives + ")([$].*)?", name);
            assertThat(new ClassGlobs(globs).match(name))
                    .as("seed %d: %s against %s", seed, globs, name)
                    .isEqualTo(expected);
            matches += expected ? 1 : 0;
        }
        assertThat(matches).isBetween(500, 9_500);
    }

    @Test
    void spacesRoundAGlobAreIgnored() {
        assertThat(new ClassGlobs("a.B : c.D ").match("c.D$1")).isTrue();
        assertThat(new ClassGlobs(" : ").isEmpty()).isTrue();
    }

    @Test
    @Timeout(value = 10, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void manyStarsDoNotTakeExponentialTime() {
        assertThat(new ClassGlobs("*a".repeat(50) + "b").match("a".repeat(2_000)))
                .isFalse();
    }

    private static String text(SplittableRandom random, String alphabet) {
        StringBuilder text = new StringBuilder();
        random.ints(random.nextInt(1, 7), 0, alphabet.length()).forEach(index -> text.append(alphabet.charAt(index)));
        return text.toString();
    }
}
