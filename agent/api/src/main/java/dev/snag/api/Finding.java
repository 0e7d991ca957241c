package dev.snag.api;

import java.util.List;

/** One bug that Snag found. Only Snag implements this interface, and later releases may add to it. */
public interface Finding {
    /** The same across runs, machines and edits that move lines. */
    String id();

    /** As in the report: {@code data-race}, {@code deadlock}, {@code lock-order}, {@code livelock} or {@code stall}. */
    String kind();

    /** False for a note: a true race that is probably harmless, or a stall. */
    boolean isError();

    /** What was raced on, such as {@code bank.Account.balance}, or the names of a cycle's resources. */
    String subject();

    /** The names of the threads on each side. */
    List<String> threads();

    /** The whole message, with stacks and the likely fix. Its wording may change. */
    String explanation();
}
