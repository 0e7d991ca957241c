package dev.snag.check.internal.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which written texts the results of a key-value history are made of.
 *
 * <p>If a result can be cut into written pieces in only one way, each piece that only one operation writes must have
 * left the text up to there. If that goes for all results, the remaining pieces were overwritten before anyone looked.
 */
final class Pieces {
    /** Cutting tries each length at each position. */
    private static final int MAX_LENGTHS = 64;

    /** The first {@code length} characters of a result. */
    private record Prefix(String result, int length) {}

    private final Map<String, Integer> writers = new HashMap<>();
    private final Set<Integer> lengths = new HashSet<>();
    private final Set<String> seen = new HashSet<>();
    private final Map<String, Prefix> mustLeave = new HashMap<>();
    private boolean knowsAllCuts;

    Pieces(List<@Nullable Object> written, Collection<String> results) {
        for (Object piece : written) {
            if (piece instanceof String text && !text.isEmpty()) {
                writers.merge(text, 1, Integer::sum);
                lengths.add(text.length());
            }
        }
        knowsAllCuts = written.stream().allMatch(String.class::isInstance) && lengths.size() <= MAX_LENGTHS;
        if (knowsAllCuts) {
            results.forEach(this::cut);
        }
    }

    /** Whether writing this piece may leave the key with this value. */
    boolean mayLeave(@Nullable Object piece, @Nullable Object value) {
        Prefix prefix = mustLeave.get(piece);
        return prefix == null
                || (value instanceof String text && text.length() == prefix.length && prefix.result.startsWith(text));
    }

    boolean isNeverSeen(@Nullable Object piece) {
        return knowsAllCuts && writers.containsKey(piece) && !seen.contains(piece);
    }

    private void cut(String result) {
        // For each position: in how many ways, up to two, the text before it can be cut, and where the last piece
        // starts.
        byte[] ways = new byte[result.length() + 1];
        int[] starts = new int[ways.length];
        ways[0] = 1;
        for (int start = 0; start < result.length(); start++) {
            for (int length : ways[start] == 0 ? Set.<Integer>of() : lengths) {
                int end = start + length;
                if (end < ways.length && writers.containsKey(result.substring(start, end))) {
                    ways[end] = (byte) Math.min(2, ways[end] + ways[start]);
                    starts[end] = start;
                }
            }
        }
        knowsAllCuts &= ways[result.length()] < 2;
        for (int end = ways[result.length()] == 1 ? result.length() : 0; end > 0; end = starts[end]) {
            String piece = result.substring(starts[end], end);
            if (seen.add(piece) && writers.getOrDefault(piece, 0) == 1) {
                mustLeave.put(piece, new Prefix(result, end));
            }
        }
    }
}
