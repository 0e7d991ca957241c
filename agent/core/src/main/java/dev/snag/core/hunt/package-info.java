/** A test JVM's part in a hunt: which tests to take, what they touch, and which races of a test beside its copy are the product's. */
@NullMarked
package dev.snag.core.hunt;

import org.jspecify.annotations.NullMarked;
