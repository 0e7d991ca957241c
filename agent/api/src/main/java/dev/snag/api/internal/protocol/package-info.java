/**
 * All that the API's jar and the agent's jar say to each other. Internal: it may change in any release.
 *
 * <p>Only the JDK's types, and this package's records and interfaces, may appear in a signature here. That lets a copy of the API in
 * any class loader talk to the agent. Raise {@link AgentServices#VERSION} with every change to this package.
 */
@NullMarked
package dev.snag.api.internal.protocol;

import org.jspecify.annotations.NullMarked;
