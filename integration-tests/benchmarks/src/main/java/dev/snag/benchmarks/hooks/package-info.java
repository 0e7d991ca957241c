/** JMH benchmarks of single hooks. Each runs without the agent, and in each of its modes. */
@NullMarked
package dev.snag.benchmarks.hooks;

import org.jspecify.annotations.NullMarked;
