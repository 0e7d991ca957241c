package dev.snag.core.weave;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The class files in the jar or folder that a class came from. Asking its loader instead would run the application's
 * code in the middle of a class's loading. The JDK shares what it has read of a jar, so opening one again is cheap.
 */
final class CodeSourceFiles implements AutoCloseable {
    /** A larger class file is not read. */
    private static final int MAX_BYTES = 16 << 20;

    private final @Nullable ProtectionDomain domain;
    private boolean opened;
    private @Nullable File folder;
    private @Nullable ZipFile jar;

    CodeSourceFiles(@Nullable ProtectionDomain domain) {
        this.domain = domain;
    }

    /** Null if there is none, or it cannot be read. */
    byte @Nullable [] read(String internalName) {
        try (InputStream in = find(internalName.concat(".class"))) {
            byte[] bytes = in == null ? null : in.readNBytes(MAX_BYTES);
            return bytes == null || bytes.length == MAX_BYTES ? null : bytes;
        } catch (IOException | URISyntaxException | IllegalArgumentException unreadable) {
            return null;
        }
    }

    @Override
    public void close() {
        try {
            if (jar != null) {
                jar.close();
            }
        } catch (IOException stillOpen) {
            // Its cleaner closes it.
        }
    }

    private @Nullable InputStream find(String path) throws IOException, URISyntaxException {
        if (!opened) {
            opened = true;
            open();
        }
        if (jar != null) {
            ZipEntry entry = jar.getEntry(path);
            return entry == null ? null : jar.getInputStream(entry);
        }
        File file = folder == null || path.contains("..") ? null : new File(folder, path);
        return file == null || !file.isFile() ? null : new FileInputStream(file);
    }

    private void open() throws IOException, URISyntaxException {
        CodeSource source = domain == null ? null : domain.getCodeSource();
        URL location = source == null ? null : source.getLocation();
        if (location != null && location.getProtocol().equals("file")) {
            File file = new File(location.toURI());
            if (file.isDirectory()) {
                folder = file;
            } else if (file.isFile()) {
                jar = new ZipFile(file);
            }
        }
    }
}
