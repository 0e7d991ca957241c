package dev.snag.core.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.snag.core.Problems;
import dev.snag.core.StartupException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a small text file as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
final class TextFiles {
    private static final int MAX_BYTES = 1 << 20;

    private TextFiles() {}

    /** {@code what} names the file's purpose in messages. */
    static String read(Path file, String what) throws StartupException {
        String problem;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length <= MAX_BYTES) {
                String text = charsetOf(bytes)
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes))
                        .toString();
                return text.replace("\uFEFF", "");
            }
            problem = "it is larger than 1 MiB";
        } catch (CharacterCodingException e) {
            problem = "it is not UTF-8 or UTF-16 text; save it as UTF-8";
        } catch (IOException e) {
            problem = Files.isDirectory(file) ? "it is a folder" : Problems.describe(e);
        }
        throw new StartupException("cannot read " + what + " " + file + ": " + problem);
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
