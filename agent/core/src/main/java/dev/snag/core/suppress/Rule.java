package dev.snag.core.suppress;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.Frame;
import dev.snag.core.text.Globs;
import org.jspecify.annotations.Nullable;

/**
 * One line of a suppressions file. It matches a finding that meets all of its conditions; null is no condition.
 *
 * @param text the line without its comment
 * @param where its file and line number
 * @param reason its comment, or else the comment lines right above it
 */
public record Rule(
        String text,
        String where,
        String reason,
        @Nullable String id,
        @Nullable FindingKind kind,
        @Nullable String subject,
        @Nullable String frame) {
    boolean matches(Finding finding) {
        return (id == null || id.equals(finding.id()) || id.equals(Finding.baseOf(finding.id())))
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
