package dev.snag.it.programs.stress;

/** Shared state that several threads hammer at once. */
interface Workload {
    /** Does one short round, which ends even if no other thread starts another, and counts it under its locks. */
    void round() throws Exception;

    /** How many rounds were counted. It is called once all threads have ended. */
    long counted();
}
