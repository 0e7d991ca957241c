package dev.snag.build.internal;

import dev.snag.api.internal.TextFiles;
import java.io.IOException;
import java.nio.file.Path;

/** Reads a baseline as the agent does. */
final class Baselines {
    private static final int MAX_MEBIBYTES = 16;

    private Baselines() {}

    static String textOf(Path baseline) throws IOException {
        try {
            return TextFiles.read(baseline, MAX_MEBIBYTES);
        } catch (TextFiles.Unreadable fault) {
            throw new IOException("cannot read the baseline " + baseline + ": " + fault.problem, fault);
        }
    }
}
