/** Lists the product's fields, so that the report can say which of them threads have shared, and which no test has. */
@NullMarked
package dev.snag.core.sharing;

import org.jspecify.annotations.NullMarked;
