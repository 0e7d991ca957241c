package dev.snag.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/**
 * One page with its style, script and data inside. Untrusted text enters only as JSON, the script shows it only as text,
 * and the page's policy lets nothing else run or load.
 */
final class HtmlPage {
    private HtmlPage() {}

    static void write(Merged merged, Sources sources, Writer out) throws IOException {
        String style = resource("page.css");
        String script = resource("page.js") + resource("sharing.js");
        String[] aroundData = resource("page.html")
                .replace("{{policy}}", "default-src 'none'; style-src " + hash(style) + "; script-src " + hash(script))
                .replace("{{style}}", style)
                .replace("{{script}}", script)
                .split("\\{\\{data}}", 2);
        out.write(aroundData[0]);
        new PageData(sources, out).write(merged);
        out.write(aroundData[1]);
    }

    /** A browser turns CRLF into LF before it checks a hash. */
    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }

    private static String hash(String content) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(content.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }
}
