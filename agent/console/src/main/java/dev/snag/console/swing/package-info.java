/** The tab in JConsole. It paints names itself, because Swing's labels would take some for HTML. */
@NullMarked
package dev.snag.console.swing;

import org.jspecify.annotations.NullMarked;
