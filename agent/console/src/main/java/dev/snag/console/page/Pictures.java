package dev.snag.console.page;

import dev.snag.console.SnagMXBean;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the JVM has answered of late, so that a paused page can search its picture and unfold it. */
final class Pictures {
    /** So many of the latest are kept, and as many of those that a page has asked for again. */
    private static final int KEPT = 4;

    record Picture(
            long number,
            SnagMXBean.LockGraph graph,
            List<SnagMXBean.FindingInfo> findings,
            List<SnagMXBean.Contention> contention,
            SnagMXBean.CoverageInfo coverage) {}

    private final SnagMXBean snag;
    private final Map<Long, Picture> latest = new LinkedHashMap<>();
    private final Map<Long, Picture> paused = new LinkedHashMap<>();
    private long count;

    Pictures(SnagMXBean snag) {
        this.snag = snag;
    }

    Picture take() {
        Picture picture = new Picture(
                next(), snag.getLockGraph(), snag.getFindings(), snag.getContendedLocks(), snag.getCoverage());
        keep(picture, latest);
        return picture;
    }

    /** Null if it is no longer kept. */
    synchronized @Nullable Picture again(long number) {
        Picture picture = paused.getOrDefault(number, latest.get(number));
        if (picture != null) {
            keep(picture, paused);
        }
        return picture;
    }

    private synchronized long next() {
        return ++count;
    }

    private synchronized void keep(Picture picture, Map<Long, Picture> kept) {
        kept.remove(picture.number);
        kept.put(picture.number, picture);
        if (kept.size() > KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
    }
}
