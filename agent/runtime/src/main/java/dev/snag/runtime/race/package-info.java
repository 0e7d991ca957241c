/**
 * Shadow state for fields, arrays and the JDK's thread-unsafe objects, and the checks on it.
 *
 * <p>Shadow words are read and written without locks. Each word is atomic and describes an access that really happened
 * to that variable, so when two updates collide, a race may be missed but none is invented.
 */
@NullMarked
package dev.snag.runtime.race;

import org.jspecify.annotations.NullMarked;
