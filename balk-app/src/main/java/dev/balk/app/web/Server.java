package dev.balk.app.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.balk.app.input.model.ModelFile;
import dev.balk.app.web.exchange.Reply;
import dev.balk.app.web.upload.Uploads;
import dev.balk.equilibrium.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves the page to this computer's own browser, and to no other site that the browser has open. */
public final class Server implements AutoCloseable {
    static final int MOST_BYTES = 1024 * 1024;

    private static final Duration MOST_WORK = Duration.ofMinutes(2);
    private static final Pattern TURN = Pattern.compile("([\\w-]{1,64}) (\\d{1,15})");
    private static final String API = "/api/";

    private final Map<String, Reply> page = Assets.page();
    private final Api api;
    private final PrintWriter log;
    private final HttpServer http;
    private final Jobs jobs = new Jobs();
    private final Uploads uploads = new Uploads();
    // Far more than there can be jobs, so that waiting for those never holds up the page.
    private final ExecutorService connections = Executors.newFixedThreadPool(4 * Jobs.MOST_RUNNING);

    private Server(Api api, HttpServer http, PrintWriter log) {
        this.api = api;
        this.http = http;
        this.log = log;
    }

    /**
     * Starts serving on a port, or on a free one for 0.
     *
     * @param first the model to start with, in place of an example
     * @param log takes the faults of Balk's own
     */
    public static Server start(int port, @Nullable ModelFile first, Solver solver, PrintWriter log) throws IOException {
        Api api = new Api(first, solver);
        // The JDK's server takes these only as properties. A request that stalls is dropped, and small replies go at
        // once.
        System.setProperty("sun.net.httpserver.maxReqTime", "10");
        System.setProperty("sun.net.httpserver.nodelay", "true");
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        Server server = new Server(api, HttpServer.create(new InetSocketAddress(loopback, port), 0), log);
        server.http.createContext("/", server::handle);
        server.http.setExecutor(server.connections);
        server.http.start();
        return server;
    }

    public URI address() {
        return URI.create("http://" + http.getAddress().getAddress().getHostAddress() + ":"
                + http.getAddress().getPort() + "/");
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            reply(exchange).send(exchange);
        }
    }

    private Reply reply(HttpExchange exchange) throws IOException {
        Headers headers = exchange.getRequestHeaders();
        if (!ours(headers.getFirst("Host"), headers.getFirst("Origin"))) {
            return Reply.refusal(403, "Balk answers only its own page. Open " + address() + ".");
        }
        String path = String.valueOf(exchange.getRequestURI().getRawPath());
        String method = exchange.getRequestMethod();
        if (method.equals("GET") || method.equals("HEAD")) {
            return path.equals(API + "start")
                    ? api.start()
                    : page.getOrDefault(path, Reply.refusal(404, "there is no such page."));
        }
        if (!method.equals("POST") || !path.startsWith(API)) {
            return Reply.refusal(405, "use GET for the page, and POST for its actions.");
        }
        // No other site can send a header of our own without a leave that is never given.
        Matcher turn = TURN.matcher(String.valueOf(headers.getFirst("Balk-Turn")));
        if (!turn.matches()) {
            return Reply.refusal(400, "the header Balk-Turn is missing. Give a name and a rising number.");
        }
        String action = path.substring(API.length());
        String name = turn.group(1);
        long number = Long.parseLong(turn.group(2));
        try {
            if (action.equals("fit")) {
                // The job reads the file, so that a later turn cancels it before a second copy is held.
                return jobs.run(name, number, Uploads.MOST_WORK, () -> uploads.answer(exchange));
            }
            byte[] body = exchange.getRequestBody().readNBytes(MOST_BYTES + 1);
            if (body.length > MOST_BYTES) {
                return Reply.refusal(
                        413, "the page takes models of up to 1 MB. Use Balk's command line for a larger one.");
            }
            return jobs.run(name, number, MOST_WORK, () -> api.answer(action, body));
        } catch (ExecutionException e) {
            log.println(
                    "balk: this is a fault in Balk. Please report it, with the page's address and the lines below.");
            e.printStackTrace(log);
            return Reply.refusal(500, "this is a fault in Balk. Please report it, with what the terminal shows.");
        }
    }

    /** A site that points its own name at this computer still sends that name as the host. */
    private boolean ours(@Nullable String host, @Nullable String origin) {
        int port = http.getAddress().getPort();
        String ending = port == 80 ? "" : ":" + port;
        boolean local = ("127.0.0.1" + ending).equals(host) || ("localhost" + ending).equalsIgnoreCase(host);
        return local && (origin == null || origin.equalsIgnoreCase("http://" + host));
    }

    @Override
    public void close() {
        http.stop(0);
        jobs.close();
        connections.shutdownNow();
    }
}
