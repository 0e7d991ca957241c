/** Lock-free stacks: one that leaves its nodes to the garbage collector, and two that reuse them. */
@NullMarked
package dev.snag.demo.stack;

import org.jspecify.annotations.NullMarked;
