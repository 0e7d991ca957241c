/** Which test each thread and task is working for. */
@NullMarked
package dev.snag.runtime.scope;

import org.jspecify.annotations.NullMarked;
