/** What a finding is, how it reads as text, and what a run could not check. */
@NullMarked
package dev.snag.core.finding;

import org.jspecify.annotations.NullMarked;
