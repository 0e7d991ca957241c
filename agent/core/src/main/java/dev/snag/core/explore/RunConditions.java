package dev.snag.core.explore;

import java.util.Set;

/**
 * All that a run depends on, besides the program and the order of its steps.
 *
 * @param aimed time-outs may fire early, and nothing but a deadlock counts
 * @param racy see {@link Execution.Rules}
 */
record RunConditions(boolean earlyTimeouts, boolean aimed, Set<Integer> racy, ProgressProbe probe) {}
