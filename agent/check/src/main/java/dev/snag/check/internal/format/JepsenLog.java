package dev.snag.check.internal.format;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Jepsen's text log, {@code INFO jepsen.util - 3 :invoke :write 4}, and its {@code history.txt}, which has no prefix. */
final class JepsenLog {
    private static final Pattern PREFIX = Pattern.compile("jepsen\\.(?:util|print)\\b:?\\s*+(?:-\\s++)?");
    private static final Pattern EVENT = Pattern.compile("(\\d++|:[\\w-]++)\\s++:(\\S++)\\s++:(\\S++)\\s*+");

    /** The start of another logger's message, which may go on for several lines. */
    private static final Pattern OTHER_MESSAGE = Pattern.compile(
            ".{0,60}?\\b(?:TRACE|DEBUG|INFO|WARN|ERROR)\\b.{0,200}?\\s[a-z][\\w-]*+(?:\\.[\\w-]++){1,20}:?\\s++\\S");

    /** What an event has, however damaged the rest of its line is. */
    private static final Pattern EVENT_TYPE = Pattern.compile("\\d\\s++:(?:invoke|ok|fail|info)\\s++:");

    private final JepsenEvents events = new JepsenEvents();
    private final EdnValues values = new EdnValues();
    private boolean inOtherMessage;

    private JepsenLog() {}

    static void read(String text, Pairing operations) throws Malformed {
        JepsenLog log = new JepsenLog();
        Lines.forEachLine(text, log::readLine);
        log.events.pairInto(operations);
    }

    private void readLine(String line, int number) throws Malformed {
        Matcher event = EVENT.matcher(line);
        boolean isEvent = event.lookingAt()
                && (!inOtherMessage || EVENT_TYPE.matcher(line).find());
        Matcher prefix = PREFIX.matcher(line);
        boolean prefixed = !isEvent && prefix.find() && !line.startsWith("at ");
        if (prefixed) {
            isEvent = event.region(prefix.end(), line.length()).lookingAt();
        }
        inOtherMessage = !isEvent
                && !prefixed
                && (inOtherMessage || OTHER_MESSAGE.matcher(line).lookingAt())
                && !EVENT_TYPE.matcher(line).find();
        if (isEvent && !event.group(1).equals(JepsenEvents.NEMESIS)) {
            readEvent(event.group(1), event.group(2), event.group(3), line.substring(event.end()), number);
        } else if (!isEvent && !inOtherMessage) {
            throw new Malformed(
                    number, "expected an event such as \"0 :invoke :write 3\", but found " + Malformed.quote(line));
        }
    }

    /** After the value, a failure may give its reason in free text. */
    private void readEvent(String process, String type, String function, String rest, int number) throws Malformed {
        EdnValues.Cursor cursor = new EdnValues.Cursor(rest, number);
        if (cursor.atEnd()) {
            throw new Malformed(number, "the event has no value; write nil if there is none");
        }
        Object value = values.next(cursor);
        boolean hasError = !cursor.atEnd();
        if (hasError && (type.equals("invoke") || type.equals("ok"))) {
            throw new Malformed(number, "the event has more than one value: " + Malformed.quote(rest));
        }
        events.add(new JepsenEvents.Entry(process, type, function, null, value, hasError, number));
    }
}
