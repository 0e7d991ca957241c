/** Tells whose a finding is, and which findings are one bug. The command line uses {@link dev.snag.core.triage.Bug} too. */
@NullMarked
package dev.snag.core.triage;

import org.jspecify.annotations.NullMarked;
