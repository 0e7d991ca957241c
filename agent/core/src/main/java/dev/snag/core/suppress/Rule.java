package dev.snag.core.suppress;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.Frame;
import dev.snag.core.text.Globs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of a suppressions file. It matches a finding that meets all of its conditions; null is no condition.
 *
 * @param text the line without its comment
 * @param where its file and line number
 * @param reason its comment, or else the comment lines right above it
 * @param methods with the id of a race on a field, methods that may race on it; empty if any may. {@link RuleSet} checks these,
 *     since the lines for one id add up.
 */
public record Rule(
        String text,
        String where,
        String reason,
        @Nullable String id,
        List<String> methods,
        @Nullable FindingKind kind,
        @Nullable String subject,
        @Nullable String frame) {
    /** Whether the rule with this text names methods. */
    public static boolean isNarrow(String text) {
        return !withoutMethods(text).equals(text);
    }

    /** What the lines for one id have in common. */
    public static String withoutMethods(String text) {
        return RuleParser.METHODS.split(text, 2)[0];
    }

    boolean matches(Finding finding) {
        return (id == null || finding.aliases().contains(id))
                && (kind == null || kind == finding.kind())
                && (subject == null || Globs.matches(subject, finding.subject()))
                && (frame == null || hasFrame(frame, finding));
    }

    private static boolean hasFrame(String glob, Finding finding) {
        return finding.stacks().stream()
                .flatMap(stack -> stack.frames().stream())
                .map(Frame::parse)
                .anyMatch(each -> Globs.matches(glob, each.qualifiedMethod()) || Globs.matches(glob, each.className()));
    }
}
