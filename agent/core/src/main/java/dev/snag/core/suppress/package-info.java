/** Sets findings aside: by a file of rules, a built-in list or an annotation. */
@NullMarked
package dev.snag.core.suppress;

import org.jspecify.annotations.NullMarked;
