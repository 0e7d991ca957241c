package dev.snag.build.internal;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Ends a build that a plug-in has started. */
public final class ChildProcesses {
    /** In this time a test JVM writes its report for the last time. */
    private static final int SECONDS_TO_END = 10;

    private ChildProcesses() {}

    /** With all that it has started, unless it has ended by itself. */
    public static void end(Process build) {
        if (build.isAlive()) {
            List<ProcessHandle> all = Stream.concat(build.descendants(), Stream.of(build.toHandle()))
                    .toList();
            all.forEach(ProcessHandle::destroy);
            CompletableFuture.allOf(all.stream().map(ProcessHandle::onExit).toArray(CompletableFuture<?>[]::new))
                    .completeOnTimeout(null, SECONDS_TO_END, TimeUnit.SECONDS)
                    .join();
            all.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
