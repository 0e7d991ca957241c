/** What the demos share: threads to run them on, and the invariants that they check. */
@NullMarked
package dev.snag.demo.harness;

import org.jspecify.annotations.NullMarked;
