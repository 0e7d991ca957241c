/** Correct, heavily contended code for every kind of wait. Any finding here is a false alarm. */
package dev.snag.it.programs.stress;
