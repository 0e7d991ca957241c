/** What the Maven and Gradle plug-ins share. They leave every judgement to the agent and its {@code report} command. */
@NullMarked
package dev.snag.build.internal;

import org.jspecify.annotations.NullMarked;
