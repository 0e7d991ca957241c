/** The ready models, and the one that runs a user's class. */
@NullMarked
package dev.snag.check.internal.model;

import org.jspecify.annotations.NullMarked;
