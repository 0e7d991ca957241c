package dev.snag.core.options;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.snag.core.base.StartupException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileTest {
    private static final int MEBIBYTE = 1 << 20;

    private Path file;

    @BeforeEach
    void chooseFile(@TempDir Path folder) {
        file = folder.resolve("snag.properties");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void isReadHoweverItWasSaved(String charset) throws IOException, StartupException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String newline : List.of("\n", "\r\n", "\r")) {
                String text = String.join(
                        newline, "exitCode = 7 \t", "", "  ", "# detect=races", "\u00A0snag.includes:\u00A0café.* ");
                Files.write(file, (mark + text).getBytes(Charset.forName(charset)));
                Options options = parse();
                assertThat(options.exitCode()).isEqualTo(7);
                assertThat(options.detect()).isEqualTo(Options.Detect.ALL);
                assertThat(options.checks("café.Till")).isTrue();
                assertThat(options.checks("cafe.Till")).isFalse();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "\uFEFF"})
    void mayBeEmpty(String text) throws IOException, StartupException {
        Files.writeString(file, text);
        assertThat(parse().detect()).isEqualTo(Options.Detect.ALL);
    }

    @Test
    void mayFillAMebibyteButNoMore() throws IOException, StartupException {
        String setting = "exitCode=7";
        Files.writeString(file, "\n".repeat(MEBIBYTE - setting.length()) + setting);
        assertThat(parse().exitCode()).isEqualTo(7);
        Files.writeString(file, "\n".repeat(MEBIBYTE + 1));
        assertUnreadable("it is larger than 1 MiB");
    }

    @Test
    void mustExist() {
        assertRefused()
                .hasMessageStartingWith("cannot read the config file " + file + ": ")
                .hasMessageNotContaining("Exception");
    }

    @Test
    void mustNotBeAFolder() throws IOException {
        Files.createDirectory(file);
        assertUnreadable("it is a folder");
    }

    @Test
    void mustBeUnicode() throws IOException {
        Files.writeString(file, "includes=café.*", ISO_8859_1);
        assertUnreadable("it is not UTF-8 or UTF-16 text; save it as UTF-8");
    }

    @Test
    void aWindowsPathThatLooksLikeAnEscapeIsExplained() throws IOException {
        Files.writeString(file, "report=C:\\users\\me");
        assertUnreadable("a \\u escape is malformed; write a backslash as \\\\");
    }

    @Test
    void cannotNameAnother() throws IOException {
        Files.writeString(file, "snag.config=other.properties");
        assertRefused().hasMessage("option 'config' in %s: one config file cannot name another", file);
    }

    @Test
    void aMistakeNamesTheFile() throws IOException {
        Files.writeString(file, "exclude=a.*");
        assertRefused().hasMessageStartingWith("unknown option 'exclude' in %s. Did you mean 'excludes'?", file);
        Files.writeString(file, "exitCode=yes");
        assertRefused().hasMessageStartingWith("bad value 'yes' for option 'exitCode' in %s: ", file);
    }

    private Options parse() throws StartupException {
        return OptionParser.parse("config=" + file, new Properties());
    }

    private void assertUnreadable(String reason) {
        assertRefused().hasMessage("cannot read the config file %s: %s", file, reason);
    }

    private AbstractThrowableAssert<?, ? extends Throwable> assertRefused() {
        return assertThatThrownBy(this::parse).isInstanceOf(StartupException.class);
    }
}
