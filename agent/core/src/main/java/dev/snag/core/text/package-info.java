/** Reading and wording text: files as people save them, globs, plurals and spelling. */
@NullMarked
package dev.snag.core.text;

import org.jspecify.annotations.NullMarked;
