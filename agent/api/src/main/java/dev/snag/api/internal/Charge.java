package dev.snag.api.internal;

import dev.snag.api.Finding;
import java.util.List;
import java.util.Map;

/** A finding as the agent hands it over, and whether it is a reason to fail. */
record Charge(
        String id,
        String kind,
        boolean isError,
        String subject,
        List<String> threads,
        String explanation,
        boolean fails)
        implements Finding {

    static Charge of(Map<?, ?> parts) {
        List<String> threads = parts.get("threads") instanceof List<?> names
                ? names.stream().map(String::valueOf).toList()
                : List.of();
        return new Charge(
                String.valueOf(parts.get("id")),
                String.valueOf(parts.get("kind")),
                "error".equals(parts.get("severity")),
                String.valueOf(parts.get("subject")),
                threads,
                String.valueOf(parts.get("explanation")),
                Boolean.TRUE.equals(parts.get("fails")));
    }

    boolean isHang() {
        return kind.equals("deadlock") || kind.equals("livelock") || (kind.equals("stall") && fails);
    }

    @Override
    public String toString() {
        return explanation;
    }
}
