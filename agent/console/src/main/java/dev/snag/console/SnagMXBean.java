package dev.snag.console;

import java.io.IOException;
import java.util.List;

/**
 * The bean {@value #NAME}. Its records become open types, so clients need no class of Snag's. Their names and those of
 * their components are part of the released interface: add to them, and change none.
 */
public interface SnagMXBean {
    String NAME = "dev.snag:type=Snag";

    /** The type of the notification for each new finding. Its user data is a {@link FindingInfo}. */
    String FINDING_NOTIFICATION = "dev.snag.finding";

    /** Who holds what and who waits. The resources are those that some thread holds or waits for. */
    record LockGraph(List<ThreadNode> threads, List<Resource> resources, int omittedThreads) {}

    /** {@code id} is the JVM's, or negative for a thread that has ended. */
    record ThreadNode(long id, String name, String state, boolean virtual, boolean deadlocked) {}

    /** {@code id} tells it from the others in the same graph. */
    record Resource(
            String id, String name, String kind, boolean deadlocked, List<Claim> holders, List<Claim> waiters) {}

    /**
     * A hold or a wait.
     *
     * @param mode by the resource's kind. A monitor or lock has exclusive, read, write, and signal for a thread in {@code wait}
     *     or {@code await}. A semaphore has permit, a thread termination, a future result, a class initialization, a latch countdown
     *     and a barrier arrival. A pool has worker, connection or carrier, a queue room or message, and any other parked. A thread that
     *     might end a wait for something which nobody holds has party.
     * @param site the frame that made it, or empty
     * @param waitedMillis a lower bound; zero for a hold, and for a wait that Snag does not time
     */
    record Claim(long threadId, String thread, String mode, String site, long waitedMillis) {}

    /** Locks of the second name were taken under locks of the first, in this many combinations. */
    record OrderEdge(String held, String acquired, String heldAt, String acquiredAt, int combinations) {}

    /** {@code explanation} is the whole message, with its stacks. */
    record FindingInfo(
            String id, String kind, String severity, String subject, List<String> threads, String explanation) {}

    record FindingCounts(int dataRaces, int deadlocks, int lockOrders, int livelocks, int suppressed, int stalls) {}

    /** How long threads have waited for locks of this name, estimated from {@code samples}. */
    record Contention(String lock, long samples, long waitedMillis) {}

    record CoverageInfo(String detect, int classesRewritten, List<String> skipped, List<String> limitsHit) {}

    LockGraph getLockGraph();

    String getLockGraphDot();

    String getLockGraphJson();

    List<OrderEdge> getLockOrderGraph();

    /** Oldest first, without the suppressed ones. */
    List<FindingInfo> getFindings();

    FindingCounts getFindingCounts();

    /** The most contended first. */
    List<Contention> getContendedLocks();

    CoverageInfo getCoverage();

    /** Empty if the thread has ended. */
    List<String> stackOf(long threadId);

    /** Runs every detector at once, and returns the deadlocks that threads are stuck in now. */
    List<FindingInfo> checkNow();

    /** Returns the file's path. */
    String writeReport() throws IOException;
}
