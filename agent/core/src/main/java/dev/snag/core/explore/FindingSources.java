package dev.snag.core.explore;

import dev.snag.core.deadlock.PausedThreads;
import dev.snag.core.finding.LockNames;
import dev.snag.core.report.Reporter;

/** The parts of the agent that turn what a run did into findings. */
record FindingSources(PausedThreads threads, LockNames names, Reporter reporter, Driver driver) {}
