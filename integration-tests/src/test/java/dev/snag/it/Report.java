package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A report that has passed the published schema, and holds nothing that the schema leaves undescribed. */
record Report(JsonNode json) {
    static final Schema PUBLISHED = schemaOf(JsonMapper.shared().readTree(Project.SCHEMA));
    private static final Schema SCHEMA = schemaOf(closed(JsonMapper.shared().readTree(Project.SCHEMA)));

    Report {
        assertThat(SCHEMA.validate(json)).as("violations of the schema").isEmpty();
    }

    static Report read(Path file) {
        return new Report(JsonMapper.shared().readTree(file));
    }

    List<Finding> findings() {
        return json.get("findings").valueStream().map(Finding::new).toList();
    }

    List<Finding> findings(String kind) {
        return findings().stream()
                .filter(finding -> finding.kind().equals(kind))
                .toList();
    }

    List<Finding> suppressed() {
        return json.get("suppressed").valueStream().map(Finding::new).toList();
    }

    List<String> skipped() {
        return json.at("/coverage/skipped").findValuesAsString("name");
    }

    List<String> limitsHit() {
        return json.at("/coverage/limitsHit")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }

    private static Schema schemaOf(JsonNode json) {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(json);
    }

    /** Takes away the room that a schema leaves for later releases. */
    private static JsonNode closed(JsonNode schema) {
        schema.forEach(Report::closed);
        if (schema instanceof ObjectNode part && part.has("type")) {
            if (part.has("properties")) {
                part.put("additionalProperties", false);
            }
            if (part.has("examples")) {
                part.set("enum", part.get("examples"));
            }
        }
        return schema;
    }
}
