/**
 * The race engine: shadow state for fields, arrays and the JDK's thread-unsafe objects, and the checks on it.
 *
 * <h2>The algorithm</h2>
 *
 * <p>It is FastTrack (Flanagan and Freund, PLDI 2009). Each thread has a vector clock. A release, such as an unlock or a
 * volatile write, copies that clock into the synchroniser and starts the thread's next <em>epoch</em>. An acquire merges
 * the synchroniser's clock into the thread's. A variable remembers its last write and its last read, or one read for
 * each thread while reads are concurrent. An access races with a remembered one if either is a write and the thread's
 * clock does not include the other's epoch.
 *
 * <h2>The invariant</h2>
 *
 * <p>A report needs two things: a remembered access that really happened to that variable, and a clock that lacks it.
 * So the engine may <em>forget an access</em> or <em>assume an edge</em> whenever that saves time or memory, since either
 * can only hide a race. It may never record what did not happen, or lose an edge. Each departure from FastTrack is of
 * one of the two harmless kinds.
 *
 * <p>These forget accesses:
 *
 * <ul>
 *   <li>Shadow words are read and written without locks. Each is atomic and describes a real access, so when two
 *       updates collide, one is merely lost, and a stale one is still true. A word cannot come from an access that is ordered
 *       after the check, because the checking thread's next release fences.
 *   <li>An object is not recorded during the epoch that made it ({@code Nursery}). Another thread can reach it that
 *       early only through a race on some reference, and that one is reported.
 *   <li>The gate lets hot code rest, and turns away reads under an optimistic stamp and accesses in finalizers and cleaners.
 *   <li>Array elements and a map's keys are remembered on a budget ({@code ArrayMemory}, {@code KeyCells}).
 *   <li>A call on a JDK object counts as the weakest access that it surely makes ({@code Family}, {@code ObjectKind}).
 * </ul>
 *
 * <p>These assume edges:
 *
 * <ul>
 *   <li>Threads lease a bounded number of clock slots. A new tenant continues the clock, and so seems to come after the
 *       old one ({@code SlotPool}).
 *   <li>Several variables may share a clock: the keys in one stripe of a concurrent map, all fences, and the objects of
 *       one class that a registry keeps ({@code KeptObjects}).
 *   <li>A hand-off with no visible partner, through a socket or the collector, comes after every possible one
 *       ({@code ChannelHooks}, {@code Reclamations}).
 *   <li>What lies behind a final field is excused, without proof that the reader came that way ({@code Publications}).
 * </ul>
 *
 * <h2>Where an edge can be lost</h2>
 *
 * <p>The JDK's housekeeping is ignored on purpose, or class loading and logging would order everything ({@code
 * JdkRoles}). That is safe only where it promises the application nothing, and tests walk the JDK to hold that line. If a
 * hook that follows synchronisation fails, reporting stops for the rest of the run. Code that could not be rewritten
 * synchronises unseen, so every later finding names it and says that it may be a false alarm.
 */
@NullMarked
package dev.snag.runtime.race;

import org.jspecify.annotations.NullMarked;
