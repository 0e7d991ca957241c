/**
 * Who might end a wait for something that has no owner, such as a latch, a queue or a future, and what became of them.
 *
 * <p>Each thread notes its own actions in its {@link dev.snag.runtime.party.PartyLog}, so a hook touches nothing that is
 * shared. The watchdog reads the logs only when a thread has stood still. All of it is bounded, and none of it keeps
 * a thread, an exception or an object of the application's alive.
 *
 * <p>The logs are read with no lock. A thread that has ended has published its log through {@code EndedThreads}' monitor. One that
 * waits wrote its log before it blocked, and the reader has since seen it blocked and fenced, so that is <em>checked afterwards</em>.
 * The log of a thread that runs may be stale or half written, but such a thread can move whatever its log says. A half-written
 * entry reads as null or zero, and readers skip a null.
 */
@NullMarked
package dev.snag.runtime.party;

import org.jspecify.annotations.NullMarked;
