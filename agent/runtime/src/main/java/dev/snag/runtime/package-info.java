/**
 * What rewritten code calls. The build moves these packages to {@code java.snag}, and the agent defines them in the
 * bootstrap loader, so every class loader finds the one copy.
 *
 * <p>This code runs inside the JDK's own synchronisers and class loaders. It therefore uses no lambdas, which would
 * link through those, and it mutes the thread before it calls any JDK code that is itself hooked.
 */
@NullMarked
package dev.snag.runtime;

import org.jspecify.annotations.NullMarked;
