package dev.snag.cli.report;

import dev.snag.core.base.Problems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Lists the report files that the arguments lead to. */
final class ReportFinder {
    private ReportFinder() {}

    /** Each file once, however many arguments lead to it. */
    static Collection<Path> find(List<Path> places, Consumer<String> problems) {
        Map<Path, Path> byRealPath = new LinkedHashMap<>();
        for (Path place : places) {
            try {
                List<Path> files = Files.isDirectory(place)
                        ? Folders.filesBelow(place, name -> name.startsWith("snag-") && name.endsWith(".json"), false)
                        : List.of(place);
                if (files.isEmpty()) {
                    problems.accept("no report in " + place + ": it has no snag-*.json file."
                            + " Did the agent run, with the option report=DIR?");
                }
                for (Path file : files) {
                    byRealPath.putIfAbsent(file.toRealPath(), file);
                }
            } catch (IOException e) {
                problems.accept("cannot read " + place + ": " + Problems.describe(e));
            }
        }
        return byRealPath.values();
    }
}
