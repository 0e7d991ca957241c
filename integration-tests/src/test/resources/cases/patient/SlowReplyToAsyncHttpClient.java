// why: A worker waits for the reply to a request of the JDK's HttpClient. The client's selector thread is waiting for that input.
// expect: none
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.CompletableFuture;

public class SlowReplyToAsyncHttpClient {
    public static void main(String[] args) throws Exception {
        ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        HttpClient client = HttpClient.newHttpClient();
        Thread worker = new Thread(() -> {
            CompletableFuture<Integer> status = new CompletableFuture<>();
            client.sendAsync(HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.getLocalPort())).build(),
                    HttpResponse.BodyHandlers.discarding()).thenAccept(reply -> status.complete(reply.statusCode()));
            status.join();
        }, "worker");
        worker.start();
        try (Socket peer = server.accept()) {
            Thread.sleep(6000);
            peer.getOutputStream().write("HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n".getBytes());
            worker.join();
        }
        System.out.println("done");
    }
}
