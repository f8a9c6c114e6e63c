package dev.balk.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The server's reply to a file. */
public record Upload(int status, String body) {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final AtomicLong TURN = new AtomicLong();

    public static Upload of(URI server, byte[] file, String options) throws IOException, InterruptedException {
        HttpResponse<String> reply = CLIENT.send(
                HttpRequest.newBuilder(server.resolve("api/fit"))
                        .header("Balk-Turn", "test " + TURN.incrementAndGet())
                        .header("Balk-Options", options)
                        .POST(HttpRequest.BodyPublishers.ofByteArray(file))
                        .build(),
                HttpResponse.BodyHandlers.ofString(UTF_8));
        return new Upload(reply.statusCode(), reply.body());
    }

    public JsonNode json() {
        return JsonMapper.shared().readTree(body);
    }

    public String text(String pointer) {
        return json().at(pointer).asString("");
    }

    public List<String> texts(String pointer) {
        return json().at(pointer).valueStream().map(JsonNode::asString).toList();
    }

    public Map<String, String> model() {
        Map<String, String> fields = new LinkedHashMap<>();
        json().get("model").forEachEntry((path, value) -> fields.put(path, value.asString()));
        return fields;
    }

    /** The keys of the controls that the refusal asks for. */
    public List<String> asked() {
        return json().get("controls")
                .valueStream()
                .filter(control -> control.get("asked").asBoolean())
                .map(control -> control.get("key").asString())
                .toList();
    }
}
