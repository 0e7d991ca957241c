/**
 * Who might end a wait for something that has no owner, such as a latch, a queue or a future, and what became of them.
 *
 * <p>Each thread notes its own actions in its {@link dev.snag.runtime.party.PartyLog}, so a hook touches nothing that is
 * shared. The watchdog reads the logs only when a thread has stood still. All of it is bounded, and none of it keeps
 * a thread, an exception or an object of the application's alive.
 */
@NullMarked
package dev.snag.runtime.party;

import org.jspecify.annotations.NullMarked;
