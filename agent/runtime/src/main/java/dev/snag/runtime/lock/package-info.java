/**
 * What each thread holds and waits for. Threads publish this in their own state, with no shared lock; the analysis
 * happens on the agent's thread.
 */
@NullMarked
package dev.snag.runtime.lock;

import org.jspecify.annotations.NullMarked;
