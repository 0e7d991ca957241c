package dev.snag.core.weave;

import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Writes the source of a class whose methods are random loops over the arrays {@code a} and {@code b}. */
final class RandomLoops {
    static final String NAME = "Loops";

    private static final String[] HEADS = {
        "for (int i = 3; i < n; i++)",
        "for (int i = 4; i < n; i += 2)",
        "for (int i = n - 4; i >= 0; i--)",
        "for (int i = n - 5; i > 2; i -= 3)"
    };
    private static final String[] ARRAYS = {
        "a", "a", "a", "b", "b", "b", "held", "fixed", "(i < 9 ? a : b)", "rows[s & 1]", "other.held"
    };
    private static final String[] INDICES = {
        "i",
        "i",
        "i",
        "i + 1",
        "i - 2",
        "n - i",
        "i + i",
        "j++",
        "j",
        "i + j",
        "p++",
        "k",
        "i * 2",
        "7",
        "(i & 1) == 0 ? i : j"
    };
    private static final String[] CONDITIONS = {"i % 3 == 0", "i == 20", "i > 30", "i % 7 == 6", "s > 400"};
    private static final String[] STATEMENTS = {
        "s += ELEMENT;",
        "s += ELEMENT;",
        "ELEMENT = i;",
        "ELEMENT = i;",
        "ELEMENT += 2;",
        "ELEMENT = ELEMENT;",
        "d = e = ELEMENT;",
        "s = Math.max(s, ELEMENT);",
        "if (CONDITION) { STATEMENT }",
        "if (CONDITION) { STATEMENT } else { STATEMENT }",
        "if (CONDITION) continue;",
        "if (CONDITION) break;",
        "if (CONDITION) break outer;",
        "if (CONDITION) return;",
        "s += 100 / (25 - i);",
        "j += 2;",
        "k = i + 1;",
        "if (i == 12) a = b;",
        "if (i == 15) held = b;",
        "s += other.flag;",
        "switch (i & 3) { case 0: STATEMENT break; case 1: continue; default: }"
    };
    private static final String[] SURROUNDINGS = {
        "LOOP",
        "LOOP",
        "LOOP LOOP",
        "try { LOOP } catch (RuntimeException caught) { a[0] = s; }",
        "synchronized (this) { LOOP }",
        "for (int round = 0; round < 2; round++) { LOOP }",
        "LOOP new StringBuilder(s > 0 ? \"x\" : \"y\");",
        "try { LOOP } finally { b[1] = j; }"
    };

    private final SplittableRandom random;

    RandomLoops(long seed) {
        random = new SplittableRandom(seed);
    }

    String method(int number) {
        return "public %s void loop%d(int[] a, int[] b, int n) { int s = 0, j = 0, k = 0; double d, e; outer: { %s } }\n"
                .formatted(random.nextInt(8) == 0 ? "synchronized" : "", number, expand(any(SURROUNDINGS)));
    }

    static String classOf(String methods) {
        return """
                public class Loops {
                    public static class Other { int[] held; volatile int flag; }
                    final Other other = new Other();
                    final int[] fixed;
                    final int[][] rows;
                    int[] held;
                    int p;
                    public Loops(int[] a, int[] b) { held = a; fixed = b; other.held = a; rows = new int[][] {a, b}; }
                %s}""".formatted(methods);
    }

    private String expand(String text) {
        return Pattern.compile("[A-Z]{4,}")
                .matcher(text)
                .replaceAll(word -> expand(
                        switch (word.group()) {
                            case "LOOP" -> any(HEADS) + " { " + "STATEMENT ".repeat(random.nextInt(1, 5)) + "}";
                            case "STATEMENT" -> any(STATEMENTS);
                            case "ELEMENT" -> any(ARRAYS) + "[" + any(INDICES) + "]";
                            default -> any(CONDITIONS);
                        }));
    }

    private String any(String[] choices) {
        return choices[random.nextInt(choices.length)];
    }
}
