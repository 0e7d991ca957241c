/** A correct program that never stops making and dropping what Snag keeps state for. */
package dev.snag.it.programs.soak;
