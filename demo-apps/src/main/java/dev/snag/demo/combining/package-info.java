/** One thread doing the work of many. */
@NullMarked
package dev.snag.demo.combining;

import org.jspecify.annotations.NullMarked;
