package dev.snag.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.finding.Frame;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "shop.Till$1.run(Till.java:1), app/src/shop/Till.java",
        "bank.Till.run(Till.java:1), app/src/bank/Till.java",
        "shop.deep.CartKt.add(Cart.kt:1), app/kotlin/Cart.kt",
        "Main.main(Main.java:1), app/Main.java",
        "hop.Till.run(Till.java:1), ",
        "shop.Till.run(Unknown Source), ",
        "Outside.run(../Outside.java:1), "
    })
    void findsTheFileOfAFrameBelowTheRootsOnly(String frame, String expected) throws Exception {
        Files.createDirectory(folder.resolve(".git"));
        write("app/src/shop/Till.java", "package shop;");
        write("app/src/bank/Till.java", "package bank;");
        write("app/build/copy/shop/Till.java", "package shop;");
        write("app/kotlin/Cart.kt", "// Größe\npackage shop.deep\n");
        write("app/Main.java", "class Main {}");
        write("Outside.java", "");

        Sources sources = Sources.below(List.of(folder.resolve("app")));

        assertThat(sources.of(Frame.parse(frame))
                        .map(Sources.File::inRepository)
                        .orElse(null))
                .isEqualTo(expected);
    }

    private void write(String path, String text) throws Exception {
        Files.createDirectories(folder.resolve(path).getParent());
        Files.writeString(folder.resolve(path), text, ISO_8859_1);
    }
}
