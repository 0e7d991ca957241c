package dev.snag.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The parts of an HTTP request that the page needs. {@code host} is empty unless there is exactly one such header. */
record Request(String method, String path, Map<String, String> query, String host) {
    /** Far above what browsers send, with the cookies that other servers on this host have set. */
    static final int MAX_BYTES = 64 * 1024;

    /** @throws IllegalArgumentException if it is malformed or too long */
    static Request read(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        for (int newlines = 0; newlines < 2; ) {
            int next = in.read();
            if (next < 0 || head.length() == MAX_BYTES) {
                throw new IllegalArgumentException("the request is cut short or too long");
            }
            head.append((char) next);
            newlines = next == '\n' ? newlines + 1 : next == '\r' ? newlines : 0;
        }
        List<String> lines = head.toString().lines().toList();
        String[] words = lines.get(0).split(" ", -1);
        if (words.length != 3) {
            throw new IllegalArgumentException("the request line is malformed");
        }
        String[] target = words[1].split("\\?", 2);
        Map<String, String> query = new HashMap<>();
        for (String pair : target.length == 2 ? target[1].split("&", -1) : new String[0]) {
            String[] parts = pair.split("=", 2);
            query.put(parts[0], parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "");
        }
        List<String> hosts = lines.stream()
                .map(line -> line.toLowerCase(Locale.ROOT))
                .filter(line -> line.startsWith("host:"))
                .toList();
        return new Request(
                words[0],
                target[0],
                query,
                hosts.size() == 1 ? hosts.get(0).substring("host:".length()).strip() : "");
    }

    String parameter(String name) {
        return query.getOrDefault(name, "");
    }
}
