package dev.snag.core.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.snag.core.base.StartupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionParserTest {
    private final Properties system = new Properties();

    @ParameterizedTest
    @NullSource
    @ValueSource(strings = {"", " , ,"})
    void noOptionsMeanTheDefaults(String arguments) throws StartupException {
        Options options = OptionParser.parse(arguments, system);
        assertThat(options.detect()).isEqualTo(Options.Detect.ALL);
        assertThat(options.onDeadlock()).isEqualTo(Options.OnDeadlock.REPORT);
        assertThat(options.report()).isNull();
        assertThat(options.exitCode()).isZero();
        assertThat(options.timeoutFactor()).isOne();
        assertThat(options.checks("any.Thing")).isTrue();
    }

    @Test
    void straySpacesAndTheCaseOfAChoiceDoNotMatter() throws StartupException {
        Options options =
                OptionParser.parse(" detect = Deadlocks , onDeadlock=THROW,exitCode= 255,report=a=b c,", system);
        assertThat(options.detect()).isEqualTo(Options.Detect.DEADLOCKS);
        assertThat(options.onDeadlock()).isEqualTo(Options.OnDeadlock.THROW);
        assertThat(options.exitCode()).isEqualTo(255);
        assertThat(options.report()).isEqualTo(Path.of("a=b c"));
        assertThat(options.checks("any.Thing")).isFalse();
    }

    @Test
    void testFrameworksAreCheckedOnlyWhenNamed() throws StartupException {
        assertThat(OptionParser.parse("", system).checks("org.junit.Assert")).isFalse();
        assertThat(OptionParser.parse("", system).checks("org.junitpioneer.Retry"))
                .isTrue();
        assertThat(OptionParser.parse("includes=org.*", system).checks("org.junit.Assert"))
                .isFalse();
        assertThat(OptionParser.parse("includes=org.junit.*", system).checks("org.junit.Assert"))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"com.acme, true", "com.acme.*, true", "com.acme.shop.Till, true", "org.x:com.*, true", "com.ac, false"})
    void failOnTakesPackagesAndGlobs(String value, boolean matches) throws StartupException {
        assertThat(OptionParser.parse("failOn=" + value, system).failOn().matchClassOrPackage("com.acme.shop.Till$1"))
                .isEqualTo(matches);
    }

    @Test
    void excludesWinOverIncludes() throws StartupException {
        Options options = OptionParser.parse("includes=app.*:lib.Main,excludes=app.gen.*", system);
        assertThat(options.checks("app.Bank")).isTrue();
        assertThat(options.checks("lib.Main$1")).isTrue();
        assertThat(options.checks("lib.Other")).isFalse();
        assertThat(options.checks("app.gen.Parser")).isFalse();
    }

    @Test
    void argumentsWinOverPropertiesAndThoseOverTheFile(@TempDir Path folder) throws IOException, StartupException {
        Path file = Files.writeString(folder.resolve("snag.properties"), "exitCode=3\nreport=file\nonDeadlock=exit");
        system.setProperty("snag.config", file.toString());
        system.setProperty("snag.exitCode", "2");
        system.setProperty("snag.report", "property");
        system.setProperty("snagged", "not an option");
        Options options = OptionParser.parse("exitCode=1,exitCode=4", system);
        assertThat(options.exitCode()).isEqualTo(1);
        assertThat(options.report()).isEqualTo(Path.of("property"));
        assertThat(options.onDeadlock()).isEqualTo(Options.OnDeadlock.EXIT);
    }

    @ParameterizedTest
    @CsvSource({"detcet=all,detcet,detect", "EXITCODE=1,EXITCODE,exitCode", "reports,reports,report"})
    void anUnknownKeyGetsTheNearestSpellingAndTheChoices(String arguments, String key, String nearest) {
        assertThatThrownBy(() -> OptionParser.parse(arguments, system))
                .isInstanceOf(StartupException.class)
                .hasMessageStartingWith("unknown option '%s'. Did you mean '%s'? The options are ", key, nearest)
                .hasMessageContainingAll(
                        "config", "detect", "excludes", "exitCode", "includes", "onDeadlock", "report");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "detect|race|one of all, races, deadlocks. Did you mean 'races'?",
                "detect|\"\"|one of all, races, deadlocks.",
                "onDeadlock|trow|one of report, exit, throw. Did you mean 'throw'?",
                "exitCode|0|a number from 1 to 255.",
                "exitCode|256|a number from 1 to 255.",
                "exitCode|-1|a number from 1 to 255.",
                "exitCode|99999999999|a number from 1 to 255.",
                "exitCode|\"\"|a number from 1 to 255.",
                "timeoutFactor|0|a number from 1 to 100.",
                "timeoutFactor|101|a number from 1 to 100.",
                "timeoutFactor|1.5|a number from 1 to 100.",
                "report|\"\"|a folder.",
                "config|\"\"|a properties file.",
                "includes|:|class globs joined by ':', such as com.acme.*:org.acme.Main.",
                "excludes|a.*;b.*|class globs joined by ':', such as com.acme.*:org.acme.Main."
            })
    void aBadValueGetsTheValuesAllowed(String key, String value, String allowed) {
        String found = value.isEmpty() ? "no value" : "bad value '" + value + "'";
        assertThatThrownBy(() -> OptionParser.parse(key + "=" + value, system))
                .isInstanceOf(StartupException.class)
                .hasMessage("%s for option '%s': it must be %s", found, key, allowed);
    }

    @Test
    void anImpossiblePathIsABadValue() {
        assertThatThrownBy(() -> OptionParser.parse("report=a\0b", system))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining("for option 'report': it must be a folder (");
    }

    @ParameterizedTest
    @CsvSource({"snag.detcet,all", "snag.includes,'a.*,b.*'"})
    void aMistakeInAPropertyNamesTheProperty(String name, String value) {
        system.setProperty(name, value);
        assertThatThrownBy(() -> OptionParser.parse("", system))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining("' in -D" + name);
    }

    @Test
    void actingOnDeadlocksNeedsThemDetected() {
        assertThatThrownBy(() -> OptionParser.parse("detect=races,onDeadlock=exit", system))
                .isInstanceOf(StartupException.class)
                .hasMessage("option 'onDeadlock' needs detect=all or detect=deadlocks, but 'detect' is races.");
    }
}
