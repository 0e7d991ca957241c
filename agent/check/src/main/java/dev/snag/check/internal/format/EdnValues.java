package dev.snag.check.internal.format;

import dev.snag.check.internal.Text;
import dev.snag.check.internal.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import us.bpsm.edn.EdnException;
import us.bpsm.edn.Keyword;
import us.bpsm.edn.Symbol;
import us.bpsm.edn.TaggedValue;
import us.bpsm.edn.parser.Parseable;
import us.bpsm.edn.parser.Parser;
import us.bpsm.edn.parser.Parsers;

/** Reads EDN values with their lines, as the JDK's types. Keywords and symbols become {@link Opaque}s. */
final class EdnValues {
    private static final int MAX_TOKEN = 1_000;

    /** A position in a text. */
    static final class Cursor implements Parseable {
        private final String text;
        private int index;
        private int counted;
        private int line;

        /** The parser sees the text end here. */
        private int limit;

        private int furthest;
        private int tokenLength;
        private boolean inString;
        private boolean escaped;

        Cursor(String text, int firstLine) {
            this.text = text;
            this.line = firstLine;
        }

        /** Skips white space, commas and comments first. */
        boolean atEnd() {
            boolean inComment = false;
            for (; index < text.length(); index++) {
                char next = text.charAt(index);
                inComment = next == ';' || (inComment && next != '\n');
                if (!inComment && next != ',' && !Character.isWhitespace(next) && !Character.isSpaceChar(next)) {
                    return false;
                }
            }
            return true;
        }

        boolean skip(char expected) {
            boolean found = !atEnd() && text.charAt(index) == expected;
            index += found ? 1 : 0;
            return found;
        }

        int line() {
            for (; counted < Math.min(index, text.length() - 1); counted++) {
                line += text.charAt(counted) == '\n' ? 1 : 0;
            }
            return line;
        }

        @Override
        public int read() {
            if (index++ >= limit) {
                return END_OF_INPUT;
            }
            char next = text.charAt(index - 1);
            if (index > furthest) {
                furthest = index;
                watchTokenLength(next);
            }
            return next;
        }

        @Override
        public void unread(int character) {
            index--;
        }

        @Override
        public void close() {}

        /** Converting a number takes quadratic time, so a huge one must be refused before the parser has it. */
        private void watchTokenLength(char next) {
            inString ^= next == '"' && !escaped;
            escaped = next == '\\' && !escaped;
            tokenLength = !inString && Character.isLetterOrDigit(next) ? tokenLength + 1 : 0;
            if (tokenLength > MAX_TOKEN) {
                throw new EdnException("a number or name is longer than " + MAX_TOKEN + " characters");
            }
        }
    }

    private final Parser parser = Parsers.newParser(Parsers.defaultConfiguration());

    /** A fault is blamed on the line where the value starts, since a missing bracket is noticed only much later. */
    @Nullable
    Object next(Cursor cursor) throws Malformed {
        int line = cursor.line();
        cursor.limit = Math.min(cursor.text.length(), cursor.index + Lines.MAX_EVENT);
        cursor.inString = false;
        cursor.tokenLength = 0;
        String fault;
        try {
            Object value = parser.nextValue(cursor);
            if (cursor.index < cursor.limit || cursor.limit == cursor.text.length()) {
                return plain(value, 0, line);
            }
            fault = "";
        } catch (EdnException
                | IllegalArgumentException
                | IllegalStateException
                | ArithmeticException
                | IndexOutOfBoundsException e) {
            fault = Text.shortened(String.valueOf(e.getMessage()), 200);
        } catch (StackOverflowError nested) {
            throw tooDeep(line);
        }
        if (cursor.index >= cursor.limit && cursor.limit < cursor.text.length()) {
            throw Lines.tooLong(line);
        }
        throw new Malformed(
                line,
                cursor.furthest == cursor.limit && (cursor.inString || fault.contains("END_OF_INPUT"))
                        ? "a bracket or a string that opens here is never closed"
                        : cursor.tokenLength > MAX_TOKEN ? fault : "this is not EDN: " + fault);
    }

    private static @Nullable Object plain(@Nullable Object value, int depth, int line) throws Malformed {
        if (depth > Values.MAX_DEPTH) {
            throw tooDeep(line);
        }
        if (value instanceof Enum) {
            throw new Malformed(line, "a value is missing");
        }
        if (value instanceof Keyword || value instanceof Symbol) {
            return new Opaque(value.toString(), 0);
        }
        if (value instanceof TaggedValue tagged) {
            // Clojure writes its records, such as #jepsen.history.Op{...}, as tagged maps.
            return plain(tagged.getValue(), depth + 1, line);
        }
        if (value instanceof Map<?, ?> entries) {
            Map<@Nullable Object, @Nullable Object> copy = new HashMap<>();
            for (Map.Entry<?, ?> entry : entries.entrySet()) {
                copy.put(plain(entry.getKey(), depth + 1, line), plain(entry.getValue(), depth + 1, line));
            }
            return copy;
        }
        if (value instanceof Collection<?> elements) {
            Collection<@Nullable Object> copy = value instanceof Set ? new HashSet<>() : new ArrayList<>();
            for (Object element : elements) {
                copy.add(plain(element, depth + 1, line));
            }
            return copy;
        }
        return Values.canonical(value);
    }

    static Malformed tooDeep(int line) {
        return new Malformed(line, "a value is nested more than " + Values.MAX_DEPTH + " deep");
    }
}
