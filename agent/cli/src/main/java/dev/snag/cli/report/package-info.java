/** The {@code report} command: reading and merging reports, and writing them as text, HTML, SARIF and a baseline. */
@NullMarked
package dev.snag.cli.report;

import org.jspecify.annotations.NullMarked;
