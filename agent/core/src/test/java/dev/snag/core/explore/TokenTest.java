package dev.snag.core.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.snag.runtime.explore.Trait;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;

class TokenTest {
    /** As the first release printed it. */
    private static final String VERSION_1 = "s1-Y2BiZDrByMDBwMjAyMrIwcDAPMWZkbHXnwmIYbTQZQA";

    @Test
    void aStoredTokenOpensWhole() {
        Token token = Token.parse(VERSION_1);

        assertThat(token.conditions())
                .isEqualTo(new RunConditions(
                        false,
                        false,
                        Set.of(),
                        new ProgressProbe(ProgressProbe.Kind.FREEZE_IT, 1, 2, 200),
                        Set.of(Trait.FIRST_RULES)));
        assertThat(token.text()).isEqualTo(VERSION_1);
        assertThat(token.subject()).containsExactly(0L, 1L, 0L, 1L, 5L, 1L, 8L, 0L);
        assertThat(token.turns()).extracting(Schedule.Turn::thread).containsExactly(0, 1, 2, 1, 2);
        assertThat(token.turns()).extracting(Schedule.Turn::until).containsExactly(3, 1, 1, 2, 2);
    }

    @Test
    void whatIsWrittenIsRead() {
        for (int seed = 0; seed < 300; seed++) {
            Token token = randomToken(new Random(seed));

            assertThat(token.text()).matches("s2-[\\w-]+");
            assertThat(Token.parse(token.text())).isEqualTo(token);
        }
    }

    @Test
    void itSurvivesBeingPasted() {
        String wrapped = "\uFEFF " + VERSION_1.substring(0, 20) + "\r\n\u00A0 " + VERSION_1.substring(20) + "\n";

        assertThat(Token.parse(wrapped)).isEqualTo(Token.parse(VERSION_1));
    }

    @Test
    void aDamagedOneIsRefusedOrMeansTheSame() {
        for (int seed = 0; seed < 2_000; seed++) {
            Random random = new Random(seed);
            Token token = randomToken(random);
            StringBuilder text = new StringBuilder(token.text());
            int at = 3 + random.nextInt(text.length() - 3);
            if (random.nextBoolean()) {
                text.setLength(at);
            } else {
                text.setCharAt(at, (char) ('!' + random.nextInt(90)));
            }
            try {
                assertThat(Token.parse(text.toString())).isEqualTo(token);
            } catch (IllegalArgumentException refused) {
                assertThat(refused).hasMessageContaining("damaged");
            }
        }
    }

    @Test
    void otherTextIsNamedForWhatItIs() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bomb, new Deflater(Deflater.BEST_SPEED, true))) {
            out.write(new byte[20 << 20]);
        }

        assertThatIllegalArgumentException().isThrownBy(() -> Token.parse("")).withMessageContaining("no replay token");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Token.parse("s3-AA"))
                .withMessageContaining("newer");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Token.parse("s1-" + Base64.getUrlEncoder().encodeToString(bomb.toByteArray())))
                .withMessageContaining("damaged");
    }

    private static Token randomToken(Random random) {
        ProgressProbe.Kind kind =
                List.of(ProgressProbe.Kind.values()).get(random.nextInt(ProgressProbe.Kind.values().length));
        RunConditions conditions = new RunConditions(
                random.nextBoolean(),
                random.nextBoolean(),
                random.ints(random.nextInt(3)).boxed().collect(Collectors.toSet()),
                new ProgressProbe(kind, random.nextInt(9), random.nextInt(999), random.nextInt(99_999)),
                Stream.of(Trait.values())
                        .filter(trait -> trait != Trait.FIRST_RULES && random.nextBoolean())
                        .collect(Collectors.toSet()));
        List<Schedule.Turn> turns = new ArrayList<>();
        int[] steps = new int[4];
        for (int left = random.nextInt(20); left > 0; left--) {
            int thread = random.nextInt(steps.length);
            steps[thread] += 1 + random.nextInt(500);
            turns.add(new Schedule.Turn(
                    thread, steps[thread], random.nextInt(1 << Schedule.CHECK_BITS), random.nextInt(9) == 0));
        }
        return new Token(conditions, random.longs(random.nextInt(4)).boxed().toList(), turns);
    }
}
