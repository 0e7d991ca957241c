package dev.snag.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.snag.console.SnagMXBean;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/**
 * Serves the page on loopback, to whoever has its token.
 *
 * <p>It does not use the JDK's HTTP server: small runtime images lack it, its threads would be watched like the
 * application's, and it fixes its system properties before the application can set them.
 */
public final class PageServer {
    private static final int MAX_CONNECTIONS = 32;
    private static final int READ_TIMEOUT_MILLIS = 10_000;

    /** Any other name may be a stranger's, which a web page has pointed at this machine. A tunnel may change the port. */
    private static final Pattern LOOPBACK_HOST = Pattern.compile("(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

    private final ServerSocket socket;
    private final String token = secret();
    private final String nonce = secret();
    private final Semaphore connections = new Semaphore(MAX_CONNECTIONS);

    /** Takes the port, or with zero any. */
    public PageServer(int port) throws IOException {
        socket = new ServerSocket(port, MAX_CONNECTIONS, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    }

    public String address() {
        return "http://127.0.0.1:" + socket.getLocalPort() + "/?token=" + token;
    }

    /** {@code threads} must make daemons. */
    public void start(SnagMXBean snag, ThreadFactory threads) {
        LivePage page = new LivePage(snag, nonce);
        threads.newThread(() -> {
                    while (!socket.isClosed()) {
                        accept(page, threads);
                    }
                })
                .start();
    }

    private void accept(LivePage page, ThreadFactory threads) {
        connections.acquireUninterruptibly();
        try {
            Socket client = socket.accept();
            threads.newThread(() -> serve(client, page)).start();
        } catch (IOException | OutOfMemoryError shortOfFilesOrThreads) {
            connections.release();
            Thread.interrupted();
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
    }

    private void serve(Socket client, LivePage page) {
        try (client) {
            client.setSoTimeout(READ_TIMEOUT_MILLIS);
            answer(new BufferedInputStream(client.getInputStream()), page).writeTo(client.getOutputStream(), nonce);
        } catch (IOException gone) {
            // Browsers open spare connections and drop them.
        } finally {
            connections.release();
        }
    }

    private Response answer(InputStream in, LivePage page) throws IOException {
        try {
            Request request = Request.read(in);
            if (!LOOPBACK_HOST.matcher(request.host()).matches()) {
                return Response.refusal("403 Forbidden", "This page answers only to 127.0.0.1 and localhost.");
            }
            if (!MessageDigest.isEqual(
                    token.getBytes(UTF_8), request.parameter("token").getBytes(UTF_8))) {
                return Response.refusal("403 Forbidden", "Open the whole address that Snag printed, with its token.");
            }
            return request.method().equals("GET")
                    ? page.answer(request)
                    : Response.refusal("405 Method Not Allowed", "This page only reads.");
        } catch (IllegalArgumentException malformed) {
            return Response.refusal("400 Bad Request", "Bad request: " + malformed.getMessage());
        } catch (RuntimeException failure) {
            return Response.refusal("503 Service Unavailable", "The JVM did not answer: " + failure);
        }
    }

    private static String secret() {
        byte[] bytes = new byte[16];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
