package dev.snag.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** One of Porcupine's test histories, which are not part of this project. */
record PublicHistory(Path file, Model<?> model, Class<? extends Verdict> expected) {
    /** Those that {@code verdicts.tsv} lists in the folder {@code -Dsnag.histories}. Without it the test is skipped. */
    static List<PublicHistory> all() throws IOException {
        Path list = Path.of(System.getProperty("snag.histories", "../../../shared/histories"), "verdicts.tsv");
        Assumptions.assumeTrue(Files.exists(list), "-Dsnag.histories names no folder with a verdicts.tsv");
        return Files.readAllLines(list).stream()
                .map(line -> line.split("\t", -1))
                .map(row -> new PublicHistory(
                        list.resolveSibling(row[0]),
                        row[1].equals("kv") ? Models.keyValueStore() : Models.casRegister(),
                        row[2].equals("linearizable") ? Verdict.Witness.class : Violation.class))
                .toList();
    }

    Verdict check() throws IOException {
        Verdict verdict = Checker.linearizability(model).check(History.read(file));
        assertThat(verdict).as("%s", file).isInstanceOf(expected);
        return verdict;
    }
}
