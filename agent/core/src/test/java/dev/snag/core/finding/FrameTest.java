package dev.snag.core.finding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameTest {
    private final Random random = new Random(1);

    @Test
    void undoesTheJdksFormat() {
        for (int i = 0; i < 2_000; i++) {
            String module = any(null, "shop.core", "java.sql", "jdk.httpserver");
            String file = any(null, "Till.java", "my file.kt");
            int line = random.nextInt(4) * 7;
            StackTraceElement frame = new StackTraceElement(
                    any(null, "app", "plug.in"),
                    module,
                    any(null, "1.2"),
                    any("Till", "shop.Till$1"),
                    any("<init>", "lambda$sell$0", "sells (twice) at once"),
                    file,
                    line == 0 ? -1 : line);

            assertThat(Frame.parse(frame.toString()))
                    .as("%s", frame)
                    .isEqualTo(new Frame(
                            frame.getClassName(),
                            frame.getMethodName(),
                            file,
                            file == null ? 0 : line,
                            module != null && module.startsWith("j")));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ")", "()", "/.(:)", "a/b", "a.b(c:99999999999)", "a.b(Native Method)"})
    void anyOtherTextHasNoLine(String text) {
        assertThat(Frame.parse(text).line()).isZero();
    }

    private String any(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
