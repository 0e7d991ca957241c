package cinema;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Sells the seat of each show over HTTP. */
public final class Counter implements AutoCloseable {
    private final Map<String, Seats> shows = new ConcurrentHashMap<>();
    private final ExecutorService workers = Executors.newFixedThreadPool(2);
    private final HttpServer server;

    public Counter() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::sell);
        server.setExecutor(workers);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    private void sell(HttpExchange request) throws IOException {
        Seats seats = shows.computeIfAbsent(request.getRequestURI().getPath(), show -> new Seats());
        request.sendResponseHeaders(seats.book() ? 200 : 409, -1);
        request.close();
    }

    @Override
    public void close() {
        server.stop(0);
        workers.shutdown();
    }
}
