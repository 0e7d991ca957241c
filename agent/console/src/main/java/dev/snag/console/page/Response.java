package dev.snag.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.OutputStream;

/** An answer that ends its connection. */
record Response(String status, String type, String body) {
    /** The page's own style and script carry the nonce. Nothing else may load or run. */
    private static final String POLICY =
            "default-src 'none'; connect-src 'self'; img-src data:; style-src 'nonce-%1$s'; script-src 'nonce-%1$s'; frame-ancestors 'none'";

    static Response refusal(String status, String why) {
        return new Response(status, "text/plain", why + "\n");
    }

    static Response json(Object value) {
        return new Response("200 OK", "application/json", new Gson().toJson(value));
    }

    void writeTo(OutputStream out, String nonce) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        String head = String.join(
                "\r\n",
                "HTTP/1.1 " + status,
                "Content-Type: " + type + "; charset=utf-8",
                "Content-Length: " + bytes.length,
                "Content-Security-Policy: " + POLICY.formatted(nonce),
                "X-Content-Type-Options: nosniff",
                "Referrer-Policy: no-referrer",
                "Cache-Control: no-store",
                "Allow: GET",
                "Connection: close",
                "\r\n");
        out.write(head.getBytes(UTF_8));
        out.write(bytes);
        out.flush();
    }
}
