package dev.snag.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.snag.core.base.Problems;
import dev.snag.core.base.StartupException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads text files as people save them: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
public final class TextFiles {
    private static final int MARK_BYTES = 4;

    private TextFiles() {}

    /** {@code what} names the file's purpose in messages. */
    public static String read(Path file, String what, int maxMebibytes) throws StartupException {
        String problem;
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so the read is bounded too.
            int most = maxMebibytes << 20;
            byte[] bytes = Files.size(file) > most ? null : in.readNBytes(most + 1);
            if (bytes != null && bytes.length <= most) {
                String text = charsetOf(bytes)
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes))
                        .toString();
                return text.replace("\uFEFF", "");
            }
            problem = "it is larger than " + maxMebibytes + " MiB";
        } catch (IOException e) {
            problem = describe(e, file);
        } catch (OutOfMemoryError tooLarge) {
            problem = "it does not fit in the heap; give Java more with -Xmx";
        }
        throw new StartupException("cannot read " + what + " " + file + ": " + problem);
    }

    /** For a file that is too large to hold. The byte-order mark, if any, is the first character. */
    public static Reader decode(InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes);
        in.mark(MARK_BYTES);
        Charset charset = charsetOf(in.readNBytes(MARK_BYTES));
        in.reset();
        return new InputStreamReader(in, charset.newDecoder());
    }

    public static String describe(IOException failure, Path file) {
        if (failure instanceof CharacterCodingException) {
            return "it is not UTF-8 or UTF-16 text; save it as UTF-8";
        }
        return Files.isDirectory(file) ? "it is a folder" : Problems.describe(failure);
    }

    /** Without a mark, the zero bytes of the first character, which is ASCII in any real file, give it away. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        if (bytes.length >= 4 && ((bytes[0] | bytes[1]) == 0 || (bytes[2] | bytes[3]) == 0)) {
            return Charset.forName((bytes[0] | bytes[1]) == 0 ? "UTF-32BE" : "UTF-32LE");
        }
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        return bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)
                ? StandardCharsets.UTF_16LE
                : UTF_8;
    }
}
