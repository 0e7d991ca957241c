package dev.snag.core.report;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import dev.snag.core.finding.Sharing;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The members of {@code coverage} that say what was checked. There may be very many rows, so each takes one line. */
final class SharingJson {
    private static final FormattingStyle ONE_LINE = FormattingStyle.COMPACT.withSpaceAfterSeparators(true);

    private SharingJson() {}

    static void write(Sharing sharing, JsonWriter json) throws IOException {
        json.name("checked").beginObject().name("races").value(sharing.races());
        json.name("productClasses").value(sharing.productClasses());
        json.name("checkedClasses").value(sharing.checkedClasses());
        json.name("includes").beginArray();
        for (Map.Entry<String, Boolean> glob : sharing.includes().entrySet()) {
            json.beginObject().name("glob").value(glob.getKey());
            json.name("matched").value(glob.getValue()).endObject();
        }
        json.endArray().endObject();
        FormattingStyle usual = json.getFormattingStyle();
        json.name("classes").beginArray();
        for (Sharing.Type type : sharing.classes()) {
            json.beginObject().setFormattingStyle(ONE_LINE);
            json.name("name").value(type.name());
            if (type.sourceFile() != null) {
                json.name("sourceFile").value(type.sourceFile());
            }
            if (type.madeForThreads() != null) {
                json.name("madeForThreads").value(JsonFormat.keyOf(type.madeForThreads()));
            }
            json.endObject().setFormattingStyle(usual);
        }
        json.endArray().name("sharing").beginArray();
        for (Sharing.Row row : sharing.rows()) {
            json.beginObject().setFormattingStyle(ONE_LINE);
            json.name("subject").value(row.subject()).name("state").value(JsonFormat.keyOf(row.state()));
            if (row.lock() != null) {
                json.name("lock").value(row.lock());
            }
            json.endObject().setFormattingStyle(usual);
        }
        json.endArray().name("meetings").beginArray();
        for (Map.Entry<String, List<String>> test : sharing.meetings().entrySet()) {
            json.beginObject().setFormattingStyle(ONE_LINE);
            json.name("test").value(test.getKey()).name("subjects").beginArray();
            for (String subject : test.getValue()) {
                json.value(subject);
            }
            json.endArray().endObject().setFormattingStyle(usual);
        }
        json.endArray();
    }
}
