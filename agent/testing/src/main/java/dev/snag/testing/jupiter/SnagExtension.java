package dev.snag.testing.jupiter;

import dev.snag.testing.internal.JupiterHooks;

/**
 * Fails a test that has a race, deadlock or lock-order inversion, and publishes notes as report entries. Register it
 * with {@link WithSnag}, or for every test by Jupiter's extension auto-detection.
 */
public final class SnagExtension extends JupiterHooks {
    /** For Jupiter. */
    public SnagExtension() {}
}
