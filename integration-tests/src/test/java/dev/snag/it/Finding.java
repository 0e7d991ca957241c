package dev.snag.it;

import java.util.List;
import tools.jackson.databind.JsonNode;

/** One finding of a {@link Report}. */
record Finding(JsonNode json) {
    String id() {
        return json.get("id").asString();
    }

    String kind() {
        return json.get("kind").asString();
    }

    String severity() {
        return json.get("severity").asString();
    }

    String subject() {
        return json.get("subject").asString();
    }

    List<String> threads() {
        return json.get("threads").valueStream().map(JsonNode::asString).toList();
    }

    List<String> tests() {
        return json.path("tests").valueStream().map(JsonNode::asString).toList();
    }

    List<String> victims() {
        return json.get("victims").findValuesAsString("thread");
    }

    @Override
    public String toString() {
        return kind() + " on " + subject() + " " + threads();
    }
}
