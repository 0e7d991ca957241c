/** Programs that meet with a fault, check that they came through it, and then print "done". */
package dev.snag.it.programs.faults;
