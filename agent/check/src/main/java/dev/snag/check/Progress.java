package dev.snag.check;

/** What a structure guarantees when threads are slow or stop. Each includes those before it. */
public enum Progress {
    /** An operation finishes once it is left alone, wherever the others have stopped. */
    OBSTRUCTION_FREE,

    /** Wherever any one thread stops, the others finish. */
    LOCK_FREE,

    /** Each operation finishes within a bound of its own steps, whatever the others do. */
    WAIT_FREE
}
