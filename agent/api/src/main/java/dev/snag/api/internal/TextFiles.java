package dev.snag.api.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/**
 * Reads text files as people save them: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and with any line ends. The agent,
 * the checker and the plug-ins all read through it, so that they agree on what a file says.
 */
public final class TextFiles {
    private static final int MARK_BYTES = 4;

    /** Wider ones first, since the little-endian ones begin alike. */
    private static final List<String> WIDE_CHARSETS = List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

    /** A file that is missing, too large or no text. */
    public static final class Unreadable extends Exception {
        private static final long serialVersionUID = 1;

        /** Zero if the fault lies with the whole file. */
        public final int line;

        /** In words that can follow the file's name. */
        public final String problem;

        Unreadable(int line, String problem) {
            super(problem);
            this.line = line;
            this.problem = problem;
        }
    }

    private TextFiles() {}

    /** The text, with plain line ends and no byte-order mark. */
    public static String read(Path file, int maxMebibytes) throws Unreadable {
        byte[] bytes = bytesOf(file, maxMebibytes);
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
            long linesBefore = text.chars()
                    .limit(zero >= 0 ? zero : text.length())
                    .filter(each -> each == '\n')
                    .count();
            throw new Unreadable((int) linesBefore + 1, "it is not UTF-8 or UTF-16 text; save it as UTF-8");
        }
        return text;
    }

    /** A file of options. */
    public static Properties readConfig(Path file) throws Unreadable {
        Properties properties = new Properties();
        try {
            // Editors and web pages leave no-break spaces where people meant plain ones.
            properties.load(new StringReader(read(file, 1).replace('\u00A0', ' ')));
        } catch (IOException | IllegalArgumentException malformed) {
            throw new Unreadable(0, "a \\u escape is malformed; write a backslash as \\\\");
        }
        return properties;
    }

    /** For a file that is too large to hold. The byte-order mark, if any, is the first character. */
    public static Reader decode(InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes);
        in.mark(MARK_BYTES);
        Charset charset = charsetOf(in.readNBytes(MARK_BYTES));
        in.reset();
        return new InputStreamReader(in, charset.newDecoder());
    }

    private static byte[] bytesOf(Path file, int maxMebibytes) throws Unreadable {
        if (Files.isDirectory(file)) {
            throw new Unreadable(0, "it is a folder");
        }
        int most = maxMebibytes << 20;
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so the read is bounded too.
            byte[] bytes = Files.size(file) > most ? null : in.readNBytes(most + 1);
            if (bytes == null || bytes.length > most) {
                throw new Unreadable(0, "it is larger than " + maxMebibytes + " MiB");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new Unreadable(0, "there is no such file");
        } catch (AccessDeniedException e) {
            throw new Unreadable(0, "permission to read it is denied");
        } catch (IOException e) {
            throw new Unreadable(0, "it cannot be read: " + e.getMessage());
        }
    }

    /** Every real file starts with a byte-order mark or an ASCII character, which only one encoding reads as such. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2 || (bytes[0] > 0 && bytes[1] > 0)) {
            return UTF_8;
        }
        for (String name : WIDE_CHARSETS) {
            int width = name.startsWith("UTF-32") ? 4 : 2;
            Charset charset = Charset.forName(name);
            // A decoder of UTF-32 drops the mark.
            if (bytes.length >= width && new String(bytes, 0, width, charset).matches("[\\s!-~\u00A0\uFEFF]?")) {
                return charset;
            }
        }
        return UTF_8;
    }
}
