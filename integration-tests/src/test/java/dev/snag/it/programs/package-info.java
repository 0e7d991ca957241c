/** Programs that the tests run under the agent. They use the JDK alone, and most have a deliberate bug. */
package dev.snag.it.programs;
