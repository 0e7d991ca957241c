/** What the weaver tells the runtime about the code, and how an access is led back to its call stack. */
@NullMarked
package dev.snag.runtime.code;

import org.jspecify.annotations.NullMarked;
