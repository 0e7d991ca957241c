/** Runs the slow half of each detector, and hands its findings to the reporter. */
@NullMarked
package dev.snag.core.analysis;

import org.jspecify.annotations.NullMarked;
