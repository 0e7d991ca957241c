package dev.snag.check.internal.stress;

import dev.snag.check.Call;
import dev.snag.check.Stress;

/** A call with its arguments drawn, and the code that makes it. */
public record Invocation<T>(Call call, Stress.Operation0<T> body) {}
