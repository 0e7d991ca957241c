/** Home-made locks. Their annotations make them appear in the agent's findings like the JDK's. */
@NullMarked
package dev.snag.demo.lock;

import org.jspecify.annotations.NullMarked;
