package dev.snag.api.internal.protocol;

import dev.snag.api.Finding;
import java.util.List;

/** A finding as the agent hands it over, and whether it is a reason to fail. */
public record Charge(
        String id,
        String kind,
        boolean isError,
        String subject,
        List<String> threads,
        String explanation,
        boolean fails)
        implements Finding {
    public boolean isHang() {
        return kind.equals("deadlock") || kind.equals("livelock") || (kind.equals("stall") && fails);
    }

    @Override
    public String toString() {
        return explanation;
    }
}
