/**
 * Classic concurrent structures as worked examples, a package for each family.
 *
 * <p>Each has a <em>twin</em>: a subclass that overrides one small step and so has one realistic bug. None of this is a
 * library. It is here to be read, and to be checked.
 */
@NullMarked
package dev.snag.demo;

import org.jspecify.annotations.NullMarked;
