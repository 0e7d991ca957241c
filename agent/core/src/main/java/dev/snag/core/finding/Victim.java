package dev.snag.core.finding;

/** A thread that is stuck behind a hang without being part of it. */
public record Victim(Actor thread, Claim wants) {}
