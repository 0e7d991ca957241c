/**
 * The contracts of the JDK's threads and synchronisers, as advice. The advice methods are never called: their
 * code is copied into the JDK's methods, so it may use only the JDK and the runtime.
 */
@NullMarked
package dev.snag.core.advice;

import org.jspecify.annotations.NullMarked;
