package dev.snag.core.finding;

import dev.snag.core.base.Log;
import dev.snag.runtime.Limit;
import dev.snag.runtime.gate.Rest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What Snag could not see, so that silence can be told from blindness. */
public final class Coverage {
    /** The reason for which a test is listed as skipped. */
    public static final String NOT_EXPLORED = "the test could not be explored";

    private static final int MAX_SKIPPED = 1_000;

    /** A class that runs unchanged, or a method whose accesses are not checked. */
    public record Skipped(String name, String reason) {}

    /** The coverage at one moment. */
    public record Summary(int classesRewritten, List<Skipped> skipped, List<String> limitsHit, Rested rested) {}

    /** Knows what was checked. */
    public interface SharingSource {
        /** The last time, it takes longer and says more. */
        Sharing sharing(boolean isLast);
    }

    private final Map<String, Skipped> skipped = new LinkedHashMap<>();
    private final Set<String> faults = new LinkedHashSet<>();
    private volatile @Nullable SharingSource sharingSource;
    private int rewritten;
    private @Nullable String firstUnfollowed;

    public void takeSharingFrom(SharingSource source) {
        sharingSource = source;
    }

    public @Nullable Sharing sharing(boolean isLast) {
        SharingSource source = sharingSource;
        return source == null ? null : source.sharing(isLast);
    }

    public synchronized void noteRewritten() {
        rewritten++;
    }

    public synchronized void noteSkipped(String name, String reason) {
        Log.LOGGER.debug("skipped {}: {}", name, reason);
        if (skipped.size() < MAX_SKIPPED) {
            skipped.putIfAbsent(name, new Skipped(name, reason));
        } else {
            faults.add(
                    "more than 1,000 classes or methods were skipped: further ones are not listed. Set log=debug to see them all");
        }
    }

    /** For skipped code that may synchronise, and so may make later findings false. */
    public synchronized void noteUnfollowed(String name, String reason) {
        noteSkipped(name, reason);
        firstUnfollowed = firstUnfollowed == null ? name : firstUnfollowed;
    }

    /** Has a finding say so if it may be false. A hang is seen, not inferred. */
    public synchronized Finding qualify(Finding finding) {
        return firstUnfollowed == null || finding.isHang()
                ? finding
                : finding.withRemark(new Remark.Unfollowed(firstUnfollowed));
    }

    /** Lists a limit or failure of the core's. Returns whether it is new. */
    public synchronized boolean noteFault(String description) {
        return faults.add(description);
    }

    public Summary summary() {
        return summary(new Rested(Rest.restedMillis(), Rest.runMillis()));
    }

    private synchronized Summary summary(Rested rested) {
        List<String> limits = new ArrayList<>();
        for (Limit limit : Limit.values()) {
            if (limit.reached) {
                limits.add(limit.description() + ". " + LimitMessages.on(limit));
            }
        }
        limits.addAll(faults);
        return new Summary(rewritten, List.copyOf(skipped.values()), limits, rested);
    }
}
