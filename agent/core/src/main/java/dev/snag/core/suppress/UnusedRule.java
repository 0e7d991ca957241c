package dev.snag.core.suppress;

/**
 * A rule that set no finding aside.
 *
 * @param where its file and line number
 */
public record UnusedRule(String rule, String where) {
    public String describe() {
        return "unused suppression at " + where + ": " + rule;
    }
}
