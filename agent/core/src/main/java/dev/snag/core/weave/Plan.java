package dev.snag.core.weave;

import dev.snag.core.sharing.Catalogue;
import dev.snag.runtime.code.Role;
import org.jspecify.annotations.Nullable;

/**
 * What to do to one class.
 *
 * @param followsOrdering hook volatiles, atomics and class initialisation
 * @param checksAccesses hook plain accesses and keep the call context
 * @param mayAddMembers the class is being loaded, or got its members when it was
 * @param refusesDeadlocks turn synchronized methods into blocks, which have a point before entry
 * @param explores add the scheduler's switch points
 * @param catalogue where the product's fields are listed, if they are
 */
public record Plan(
        Role role,
        boolean followsOrdering,
        boolean checksAccesses,
        boolean mayAddMembers,
        boolean refusesDeadlocks,
        boolean explores,
        @Nullable Catalogue catalogue) {
    Plan withoutAccessChecks() {
        return new Plan(role, followsOrdering, false, mayAddMembers, refusesDeadlocks, explores, catalogue);
    }
}
