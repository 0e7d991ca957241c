package dev.snag.core.suppress;

import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.kinds.DataRace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;

/** The fields that carry {@code @IntendedRace}, as the weaver comes across them. */
public final class IntendedRaces {
    private static final String ANNOTATION = "Ldev/snag/api/IntendedRace;";

    /** By a race's subject. */
    private static final Map<String, String> REASONS = new HashMap<>();

    private IntendedRaces() {}

    public static void note(String className, String field, List<AnnotationNode> annotations) {
        for (AnnotationNode annotation : annotations) {
            if (annotation.desc.equals(ANNOTATION) && annotation.values != null) {
                put(className + "." + field, String.valueOf(annotation.values.get(1)));
            }
        }
    }

    static synchronized Entry.@Nullable Suppression match(Finding finding) {
        String reason = finding.kind() == DataRace.KIND ? REASONS.get(finding.subject()) : null;
        return reason == null ? null : new Entry.Suppression(Entry.By.ANNOTATION, "@IntendedRace", reason);
    }

    private static synchronized void put(String subject, String reason) {
        REASONS.put(subject, reason);
    }
}
