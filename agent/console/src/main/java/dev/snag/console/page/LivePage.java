package dev.snag.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.snag.console.SnagMXBean;
import dev.snag.console.scene.Scene;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** What the page's routes answer. All of them only read. */
final class LivePage {
    private static final int MAX_FINDINGS = 200;

    private record State(
            long picture,
            Scene scene,
            List<SnagMXBean.FindingInfo> findings,
            int omittedFindings,
            List<SnagMXBean.Contention> contention,
            SnagMXBean.CoverageInfo coverage) {}

    private final SnagMXBean snag;
    private final Pictures pictures;
    private final String nonce;

    LivePage(SnagMXBean snag, String nonce) {
        this.snag = snag;
        this.pictures = new Pictures(snag);
        this.nonce = nonce;
    }

    Response answer(Request request) throws IOException {
        return switch (request.path()) {
            case "/" ->
                new Response(
                        "200 OK",
                        "text/html",
                        asset("live.html")
                                .replace("{{nonce}}", nonce)
                                .replace("/*{{style}}*/", asset("live.css"))
                                .replace("/*{{script}}*/", asset("live.js")));
            case "/state" -> state(request);
            case "/stack" -> Response.json(snag.stackOf(Long.parseLong(request.parameter("thread"))));
            default -> Response.refusal("404 Not Found", "There is no such page.");
        };
    }

    private Response state(Request request) {
        String number = request.parameter("picture");
        Pictures.Picture picture = number.isEmpty() ? pictures.take() : pictures.again(Long.parseLong(number));
        return picture == null
                ? Response.refusal("410 Gone", "The paused picture is no longer kept. Untick Pause to get a new one.")
                : Response.json(stateOf(picture, request.parameter("search"), request.parameter("selected")));
    }

    private static State stateOf(Pictures.Picture picture, String search, String selected) {
        String wanted = search.strip().toLowerCase(Locale.ROOT);
        List<SnagMXBean.FindingInfo> findings = picture.findings().stream()
                .filter(finding ->
                        finding.explanation().toLowerCase(Locale.ROOT).contains(wanted))
                .sorted(Comparator.comparing(finding -> !finding.kind().equals("deadlock")))
                .toList();
        return new State(
                picture.number(),
                Scene.of(picture.graph(), picture.findings(), search, selected),
                findings.stream().limit(MAX_FINDINGS).toList(),
                Math.max(0, findings.size() - MAX_FINDINGS),
                picture.contention().stream()
                        .filter(each -> each.lock().toLowerCase(Locale.ROOT).contains(wanted))
                        .toList(),
                picture.coverage());
    }

    private static String asset(String name) throws IOException {
        ClassLoader loader = requireNonNull(LivePage.class.getClassLoader());
        try (InputStream in = loader.getResourceAsStream("dev/snag/console/page/" + name)) {
            return new String(requireNonNull(in).readAllBytes(), UTF_8);
        }
    }
}
