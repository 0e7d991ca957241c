package dev.snag.runtime.thread;

/** What a detector has seen on one of the application's threads, and queues for the analysis. */
public interface Evidence {}
