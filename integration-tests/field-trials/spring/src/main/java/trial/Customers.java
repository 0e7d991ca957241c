package trial;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** The load. It prints a digest of every answer, none of which depends on the schedule. */
final class Customers {
    private static final int CUSTOMERS = 8;
    private static final int VISITS = 50;

    private final HttpClient client = HttpClient.newHttpClient();
    private final int port;

    Customers(int port) {
        this.port = port;
    }

    void shop() throws IOException, InterruptedException, ExecutionException {
        System.out.println(add("bestseller"));
        List<Callable<Integer>> customers = IntStream.range(0, CUSTOMERS)
                .<Callable<Integer>>mapToObj(number -> () -> visits("c" + number + "-"))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(CUSTOMERS);
        try {
            for (Future<Integer> digest : threads.invokeAll(customers)) {
                System.out.println("answers " + digest.get());
            }
        } finally {
            threads.shutdown();
        }
        System.out.println("sold " + send(request("/sales"), 200));
    }

    private int visits(String prefix) throws IOException, InterruptedException {
        StringBuilder answers = new StringBuilder();
        for (int visit = 0; visit < VISITS; visit++) {
            answers.append(add(prefix + visit));
            answers.append(send(request("/products/" + prefix + visit), 200));
            answers.append(send(request("/products?prefix=" + prefix), 200));
            send(request("/sales/bestseller").POST(HttpRequest.BodyPublishers.noBody()), 200);
            send(request("/products/absent"), 404);
        }
        return answers.toString().hashCode();
    }

    private String add(String name) throws IOException, InterruptedException {
        String json = "{\"name\":\"" + name + "\",\"sold\":0,\"tags\":[\"new\",\"blue\"]}";
        return send(
                request("/products")
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(json)),
                200);
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
    }

    private String send(HttpRequest.Builder request, int expectedStatus) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() != expectedStatus) {
            throw new IOException(response + ": " + response.body());
        }
        return response.body();
    }
}
