/** Reading several registers as of one moment. */
@NullMarked
package dev.snag.demo.snapshot;

import org.jspecify.annotations.NullMarked;
