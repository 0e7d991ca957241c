/**
 * Explores schedules. A {@link dev.snag.core.explore.Search} proposes strategies, a {@link dev.snag.core.explore.Trial}
 * runs the program under one, and the {@link dev.snag.core.explore.Explorer} shrinks and explains the first failure.
 */
@NullMarked
package dev.snag.core.explore;

import org.jspecify.annotations.NullMarked;
