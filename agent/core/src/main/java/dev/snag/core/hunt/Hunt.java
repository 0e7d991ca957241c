package dev.snag.core.hunt;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Remark;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a hunt, as the plug-in has planned it. The plan is a file with a name, a tab and a value on each line. The plug-in's
 * {@code HuntPlan} writes it, and reads the {@link Ledger}.
 *
 * @param deadline in milliseconds since 1970
 * @param command what shows a finding again, with the places of a test's class and method in braces
 * @param replay what is added to that for a token, which follows it at once, or nothing
 * @param tests the weight of each test that is to run. The first pass has none, and runs them all.
 */
public record Hunt(Pass pass, Path folder, long deadline, String command, String replay, Map<String, Integer> tests) {
    /** The system property that names the plan. */
    public static final String PLAN = "dev.snag.hunt";

    private static volatile @Nullable Hunt ofThisJvm;

    /** In their order. */
    public enum Pass {
        WATCH,
        PAIRS,
        EXPLORE;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Null unless this JVM takes part in one. */
    public static @Nullable Hunt ofThisJvm() {
        return ofThisJvm;
    }

    public static Hunt join(Path plan) {
        Map<String, String> values = new HashMap<>();
        Map<String, Integer> tests = new LinkedHashMap<>();
        try {
            for (String line : Files.readAllLines(plan)) {
                String[] parts = line.split("\t", 3);
                if (parts.length == 3) {
                    tests.put(parts[2], Integer.parseInt(parts[1]));
                } else {
                    values.put(parts[0], parts[1]);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the plan of the hunt", e);
        }
        Hunt hunt = new Hunt(
                Pass.valueOf(values.getOrDefault("pass", "").toUpperCase(Locale.ROOT)),
                plan.toAbsolutePath().resolveSibling(""),
                Long.parseLong(values.getOrDefault("deadline", "")),
                values.getOrDefault("command", ""),
                values.getOrDefault("replay", ""),
                tests);
        ofThisJvm = hunt;
        return hunt;
    }

    public long millisLeft() {
        return deadline - System.currentTimeMillis();
    }

    public Finding remarked(Finding finding, String test) {
        return finding.remarks().stream().anyMatch(Remark.Hunted.class::isInstance)
                ? finding
                : finding.withRemark(new Remark.Hunted(pass.word(), commandFor(test)));
    }

    public Remark remarkOn(String test, String token) {
        return new Remark.Hunted(pass.word(), commandFor(test) + (replay.isEmpty() ? "" : " " + replay + token));
    }

    /** The name is a test's or a test class's. A quotation mark in it would end the shell's word, so a wildcard takes its place. */
    private String commandFor(String test) {
        String name = test.replaceFirst("\\[.*", "*").replace('\'', '*');
        int dot = name.lastIndexOf('.');
        boolean isClass = dot < 0 || Character.isUpperCase(name.charAt(Math.min(dot + 1, name.length() - 1)));
        return command.replace("{class}", isClass ? name : name.substring(0, dot))
                .replace("{method}", isClass ? "*" : name.substring(dot + 1));
    }
}
