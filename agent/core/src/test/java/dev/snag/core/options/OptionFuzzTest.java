package dev.snag.core.options;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.base.StartupException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged arguments and config files give options that are in range, or a refusal that names what is at fault. */
class OptionFuzzTest {
    private static final int SEEDS = 2_000;
    private static final List<String> SETTINGS = List.of(
            "detect=races", "exitCode=255", "console=65535", "includes=a.*:b.?", "onDeadlock=exit", "report=a/b");
    private static final String ODD = "=,:;*\\#! \t\n\r\0u09-\u00A0\uFEFF\uD800\u0130";
    private static final List<String> CHARSETS = List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-32BE", "ISO-8859-1");

    @Test
    void arguments() {
        int accepted = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            accepted += accepts(damaged(new SplittableRandom(seed), ","), seed) ? 1 : 0;
        }
        assertThat(accepted).isBetween(SEEDS / 10, SEEDS * 9 / 10);
    }

    @Test
    void configFiles(@TempDir Path folder) throws IOException {
        int accepted = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            byte[] bytes = damaged(random, "\n").getBytes(Charset.forName(CHARSETS.get(seed % CHARSETS.size())));
            if (random.nextInt(4) == 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            accepted += accepts("config=" + Files.write(folder.resolve("snag.properties"), bytes), seed) ? 1 : 0;
        }
        assertThat(accepted).isBetween(SEEDS / 10, SEEDS * 9 / 10);
    }

    private static String damaged(SplittableRandom random, String separator) {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(1, 4); i > 0; i--) {
            text.append(SETTINGS.get(random.nextInt(SETTINGS.size()))).append(separator);
        }
        for (int i = random.nextInt(3); i > 0; i--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(2), String.valueOf(ODD.charAt(random.nextInt(ODD.length()))));
        }
        return text.toString();
    }

    private static boolean accepts(String arguments, int seed) {
        try {
            Options options = OptionParser.parse(arguments, new Properties());
            assertThat(options.exitCode()).as("seed %d", seed).isBetween(0, 255);
            assertThat(options.console()).as("seed %d", seed).isBetween(-1, 65_535);
            return true;
        } catch (StartupException refusal) {
            assertThat(refusal.getMessage()).as("seed %d", seed).containsAnyOf("option '", "snag.properties");
            return false;
        }
    }
}
