/** Findings, their one store, and the forms in which they leave the JVM. */
@NullMarked
package dev.snag.core.report;

import org.jspecify.annotations.NullMarked;
