// A servlet container serves keep-alive clients: NIO poller, worker pool, recycled requests and sessions.

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.Context;
import org.apache.catalina.Session;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.ExpandWar;
import org.apache.catalina.startup.Tomcat;

public class TomcatRequests {
    static final int THREADS = Rounds.THREADS;
    static final int VISITS_PER_THREAD = 30;
    static final int REQUESTS_PER_VISIT = 20;
    static final int ITEMS_PER_REQUEST = 40;

    /** Adds the requested items to the session's total and renders them. */
    static class BasketServlet extends HttpServlet {
        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            HttpSession session = request.getSession();
            if (session.getAttribute("total") == null) {
                session.setAttribute("total", new AtomicLong());
            }
            AtomicLong total = (AtomicLong) session.getAttribute("total");
            response.setContentType("text/html;charset=UTF-8");
            response.setHeader("Cache-Control", "no-store");
            response.setLocale(request.getLocale());
            PrintWriter page = response.getWriter();
            page.append("<h1>").append(request.getPathInfo()).append("</h1><table>");
            for (String item : request.getParameterValues("item")) {
                page.append("<tr><td>").append(item).append("</td><td>");
                page.print(total.addAndGet(item.hashCode() & 0xff));
                page.append("</td></tr>");
            }
            page.append("</table>");
        }
    }

    public static void main(String[] args) throws Exception {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 5;
        int scale = args.length > 1 ? Integer.parseInt(args[1]) : 1;
        Logger.getLogger("").setLevel(Level.SEVERE);
        Path base = Files.createTempDirectory(Path.of("").toAbsolutePath(), "tomcat");
        Tomcat tomcat = configure(base);
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            tomcat.start();
            String site = "http://127.0.0.1:" + tomcat.getConnector().getLocalPort();
            for (int i = 0; i < rounds; i++) {
                long start = System.nanoTime();
                long checksum = Rounds.inParallel(pool, client -> browse(site, client, VISITS_PER_THREAD * scale));
                System.out.println("round " + (System.nanoTime() - start) / 1_000_000 + " " + checksum);
                expireSessions(tomcat);
            }
        } finally {
            pool.shutdownNow();
            tomcat.stop();
            tomcat.destroy();
            ExpandWar.delete(base.toFile());
        }
        System.out.println("done");
    }

    static Tomcat configure(Path base) {
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(base.toString());
        Connector connector = new Connector();
        connector.setPort(0);
        connector.setProperty("address", "127.0.0.1");
        connector.setProperty("minSpareThreads", String.valueOf(THREADS));
        connector.setProperty("maxThreads", String.valueOf(THREADS));
        tomcat.setConnector(connector);
        Context context = tomcat.addContext("", null);
        Tomcat.addServlet(context, "basket", new BasketServlet()).setLoadOnStartup(1);
        context.addServletMappingDecoded("/basket/*", "basket");
        return tomcat;
    }

    static void expireSessions(Tomcat tomcat) {
        for (Session session : ((Context) tomcat.getHost().findChild("")).getManager().findSessions()) {
            session.expire();
        }
    }

    static long browse(String site, int client, int visits) throws IOException {
        SplittableRandom random = new SplittableRandom(client);
        long checksum = 0;
        for (int visit = 0; visit < visits; visit++) {
            String cookie = "theme=dark";
            for (int step = 0; step < REQUESTS_PER_VISIT; step++) {
                StringBuilder url = new StringBuilder(site).append("/basket/aisle/").append(step).append("?v=1");
                for (int i = 0; i < ITEMS_PER_REQUEST; i++) {
                    url.append("&item=caf%C3%A9+").append(random.nextInt(100_000));
                }
                var http = (HttpURLConnection) URI.create(url.toString()).toURL().openConnection(Proxy.NO_PROXY);
                http.setReadTimeout(120_000);
                http.setRequestProperty("Accept-Language", "en-GB,en;q=0.8,fr;q=0.5");
                http.setRequestProperty("Cookie", cookie);
                try (InputStream body = http.getInputStream()) {
                    checksum = checksum * 31 + Arrays.hashCode(body.readAllBytes());
                }
                if (step == 0) {
                    cookie += "; " + http.getHeaderField("Set-Cookie").split(";")[0];
                }
            }
        }
        return checksum;
    }
}
