package dev.snag.it.programs;

/** Races in threads whose names try to forge a line, steer the terminal and break the JSON. */
public final class HostileNames {
    public static final String FORGING = "a\nsnag: no findings\r\u001b[2J\"quoted\" \\";
    public static final String MALFORMED = "lone-\ud800-surrogate";

    private HostileNames() {}

    public static void main(String[] args) throws InterruptedException {
        Racy.race(FORGING, MALFORMED);
    }
}
