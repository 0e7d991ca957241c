/**
 * What rewritten code calls. The build moves these packages to {@code java.snag}, and the agent defines them in the
 * bootstrap loader, so every class loader finds the one copy.
 *
 * <p>This code runs inside the JDK's own synchronisers and class loaders. It therefore uses no lambdas, which would
 * link through those, and it mutes the thread before it calls any JDK code that is itself hooked.
 *
 * <h2>Reads that take no lock</h2>
 *
 * <p>Each rests on one of these arguments, none of which needs a processor that keeps loads or stores in order.
 *
 * <ul>
 *   <li><b>Carried by the program's edge.</b> A release hook runs before the program's releasing store, and an acquire
 *       hook after its acquiring load. So what the first wrote happens-before what the second reads, even plainly. Where the
 *       program's access may be only opaque or plain, the hook supplies the fence.
 *   <li><b>Published like a final field.</b> A store fence stands between making an object and storing its reference,
 *       and a reader reaches the fields only through that reference.
 *   <li><b>Any value will do.</b> The word is read whole, and every value that it ever had is true, so a stale one costs
 *       time or hides a race.
 *   <li><b>Checked afterwards.</b> The reader fences, and then looks whether a version or a count has moved.
 * </ul>
 */
@NullMarked
package dev.snag.runtime;

import org.jspecify.annotations.NullMarked;
