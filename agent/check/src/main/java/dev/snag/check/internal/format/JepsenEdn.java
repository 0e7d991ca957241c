package dev.snag.check.internal.format;

import java.util.Map;

/** Jepsen's EDN: one map for each event, either one after another or all in one vector or list. */
final class JepsenEdn {
    private static final Opaque PROCESS = keyword("process");
    private static final Opaque TYPE = keyword("type");
    private static final Opaque FUNCTION = keyword("f");
    private static final Opaque KEY = keyword("key");
    private static final Opaque VALUE = keyword("value");
    private static final Opaque ERROR = keyword("error");

    private JepsenEdn() {}

    static void read(String text, Pairing operations) throws Malformed {
        JepsenEvents events = new JepsenEvents();
        EdnValues values = new EdnValues();
        EdnValues.Cursor cursor = new EdnValues.Cursor(text, 1);
        // The outer brackets are taken here, so that each event is read alone and has its line.
        char closing = cursor.skip('[') ? ']' : cursor.skip('(') ? ')' : 0;
        while (closing == 0 ? !cursor.atEnd() : !cursor.skip(closing)) {
            if (cursor.atEnd()) {
                throw new Malformed(cursor.line(), "the file ends before the closing " + closing);
            }
            int line = cursor.line();
            Object event = values.next(cursor);
            if (!(event instanceof Map<?, ?> fields)) {
                throw new Malformed(
                        line,
                        "expected an event such as {:process 0, :type :invoke, :f :read}, but found "
                                + Malformed.quote(event));
            }
            add(fields, line, events);
        }
        if (!cursor.atEnd()) {
            throw new Malformed(cursor.line(), "there is more after the closing " + closing);
        }
        events.pairInto(operations);
    }

    private static void add(Map<?, ?> fields, int line, JepsenEvents events) throws Malformed {
        String process = required(fields, PROCESS, line).toString();
        if (!process.equals(JepsenEvents.NEMESIS)) {
            String type = nameOf(required(fields, TYPE, line));
            String function = nameOf(required(fields, FUNCTION, line));
            events.add(new JepsenEvents.Entry(
                    process, type, function, fields.get(KEY), fields.get(VALUE), fields.get(ERROR) != null, line));
        }
    }

    private static Object required(Map<?, ?> fields, Opaque name, int line) throws Malformed {
        Object value = fields.get(name);
        if (value == null) {
            throw new Malformed(line, "the event has no " + name);
        }
        return value;
    }

    private static String nameOf(Object keyword) {
        String text = keyword.toString();
        return text.startsWith(":") ? text.substring(1) : text;
    }

    private static Opaque keyword(String name) {
        return new Opaque(":" + name, 0);
    }
}
