package dev.snag.check.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Turns a file into text with plain line ends, however it was saved. */
final class Decoding {
    /** The longest event, in characters. */
    static final int MAX_EVENT = 1 << 22;

    private static final int MAX_MIB = 512;
    private static final int MAX_BYTES = MAX_MIB << 20;

    /** Wider ones first, since the little-endian ones begin alike. */
    private static final List<String> WIDE_CHARSETS = List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

    private Decoding() {}

    static String textOf(Path file) throws Malformed {
        byte[] bytes = bytesOf(file);
        Charset charset = charsetOf(bytes);
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        boolean broken =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
        String text = chars.flip()
                .toString()
                .replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        int zero = text.indexOf('\0');
        if (broken || zero >= 0) {
            throw new Malformed(
                    lineAt(text, zero >= 0 ? zero : text.length()),
                    "this is not " + charset + " text; save the file as UTF-8");
        }
        return text;
    }

    /** Passes on each line that is not blank, without the space around it. */
    static void forEachLine(String text, LineReader reader) throws Malformed {
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next().strip();
            number++;
            if (line.length() > MAX_EVENT) {
                throw tooLong(number);
            }
            if (!line.isEmpty()) {
                reader.read(line, number);
            }
        }
    }

    static Malformed tooLong(int line) {
        return new Malformed(line, "an event is longer than " + MAX_EVENT + " characters");
    }

    /** Takes one line. */
    interface LineReader {
        void read(String line, int number) throws Malformed;
    }

    private static int lineAt(String text, int index) {
        return 1 + (int) text.chars().limit(index).filter(each -> each == '\n').count();
    }

    private static byte[] bytesOf(Path file) throws Malformed {
        if (Files.isDirectory(file)) {
            throw new Malformed(0, "it is a folder");
        }
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so the read is bounded too.
            byte[] bytes = Files.size(file) > MAX_BYTES ? null : in.readNBytes(MAX_BYTES + 1);
            if (bytes == null || bytes.length > MAX_BYTES) {
                throw new Malformed(0, "it is larger than " + MAX_MIB + " MiB");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new Malformed(0, "there is no such file");
        } catch (AccessDeniedException e) {
            throw new Malformed(0, "permission to read it is denied");
        } catch (IOException e) {
            throw new Malformed(0, "it cannot be read: " + e.getMessage());
        }
    }

    /** Every history starts with a byte-order mark or an ASCII character, which only one encoding reads as such. */
    private static Charset charsetOf(byte[] bytes) {
        for (String name : WIDE_CHARSETS) {
            Charset charset = Charset.forName(name);
            byte[] mark = "\uFEFF".getBytes(charset);
            if (bytes.length >= mark.length) {
                String first = new String(bytes, 0, mark.length, charset);
                if (Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length) || first.matches("[\\s!-~]")) {
                    return charset;
                }
            }
        }
        return UTF_8;
    }
}
