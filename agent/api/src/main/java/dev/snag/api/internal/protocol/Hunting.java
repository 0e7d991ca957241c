package dev.snag.api.internal.protocol;

/** The pass of a hunt that this JVM's tests take part in. */
public interface Hunting {
    /** It is watch, pairs or explore. */
    String pass();

    /** Whether the pass has time left, and is to run this test, or any in this class or method. */
    boolean wants(String name);

    /** How long a test that is wanted may take. */
    long millisFor(String test);

    /** Says whether the bodies of both copies of a test are running. */
    void setPairRuns(boolean runs);

    /** Tells the plug-in what came of a test. */
    void tell(String outcome, String test, String detail);
}
