/**
 * Rewrites classes so that they call the runtime's hooks.
 *
 * <p>This code runs while classes load. It loads none of the application's, and uses no lambdas, whose linkage may need
 * the very JDK class that is being rewritten. It keeps the existing stack-map frames and extends them, and it leaves
 * each original instruction and its receiver in place, so that the JVM's exception messages do not change.
 */
@NullMarked
package dev.snag.core.weave;

import org.jspecify.annotations.NullMarked;
