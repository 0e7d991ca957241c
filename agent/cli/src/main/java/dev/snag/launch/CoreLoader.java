package dev.snag.launch;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.AllPermission;
import java.security.CodeSource;
import java.security.Permissions;
import java.security.ProtectionDomain;
import java.security.cert.Certificate;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Loads the core and its libraries, which the jar keeps under names that no other loader or scanner looks at. */
final class CoreLoader extends ClassLoader {
    private static final String PREFIX = "META-INF/snag/";
    private static final String SUFFIX = ".classdata";

    static {
        registerAsParallelCapable();
    }

    private final ZipFile jar;

    /** So that a security manager that the application sets does not stop the core. With no location, JaCoCo skips it. */
    private final ProtectionDomain trusted;

    private CoreLoader(ZipFile jar) {
        super("snag", getPlatformClassLoader());
        this.jar = jar;
        Permissions all = new Permissions();
        all.add(new AllPermission());
        this.trusted = new ProtectionDomain(new CodeSource(null, (Certificate[]) null), all);
    }

    /** Returns false, having said so, if there is a security manager that does not trust this jar. */
    @SuppressWarnings("removal")
    static boolean isPermitted() {
        try {
            SecurityManager manager = Runtime.version().feature() < 24 ? System.getSecurityManager() : null;
            if (manager != null) {
                manager.checkPermission(new AllPermission());
            }
            return true;
        } catch (SecurityException refused) {
            System.err.println("snag: error: the security manager does not trust Snag. Add this to its policy: grant"
                    + " codeBase \"file:/path/to/snag.jar\" { permission java.security.AllPermission; };");
            return false;
        }
    }

    static CoreLoader ofThisJar() throws IOException, URISyntaxException {
        URL location = CoreLoader.class.getProtectionDomain().getCodeSource().getLocation();
        return new CoreLoader(new ZipFile(new File(location.toURI())));
    }

    /** The class files below a package, by binary name. */
    Map<String, byte[]> classesIn(String packagePath) throws IOException {
        Map<String, byte[]> classes = new HashMap<>();
        String folder = PREFIX + packagePath;
        for (Enumeration<? extends ZipEntry> entries = jar.entries(); entries.hasMoreElements(); ) {
            ZipEntry entry = entries.nextElement();
            String path = entry.getName();
            if (path.startsWith(folder)) {
                classes.put(
                        path.substring(PREFIX.length(), path.length() - SUFFIX.length())
                                .replace('/', '.'),
                        read(entry));
            }
        }
        return classes;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        ZipEntry entry = name.startsWith("java.") ? null : jar.getEntry(PREFIX + name.replace('.', '/') + SUFFIX);
        if (entry == null) {
            // The application must get the classes of the API that it was compiled against.
            return name.startsWith("dev.snag.api.")
                    ? Class.forName(name, false, CoreLoader.class.getClassLoader())
                    : super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            try {
                byte[] bytes = read(entry);
                return defineClass(name, bytes, 0, bytes.length, trusted);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }

    /** Resources are hidden like classes, and the advice classes are read as files. */
    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        ZipEntry entry = jar.getEntry(PREFIX + name + "data");
        try {
            return entry == null ? super.getResourceAsStream(name) : jar.getInputStream(entry);
        } catch (IOException unreadable) {
            return null;
        }
    }

    private byte[] read(ZipEntry entry) throws IOException {
        try (InputStream in = jar.getInputStream(entry)) {
            return in.readNBytes((int) entry.getSize());
        }
    }
}
