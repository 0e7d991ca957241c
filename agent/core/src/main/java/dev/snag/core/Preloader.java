package dev.snag.core;

import dev.snag.core.options.Options;
import java.lang.instrument.Instrumentation;

/** Loads the libraries that start-up is about to need, and briefs the JIT, on another core, while the runtime is being installed. */
final class Preloader extends Thread {
    private static final String[] WEAVING = {
        "org.objectweb.asm.ClassWriter", "org.objectweb.asm.MethodWriter", "org.objectweb.asm.SymbolTable",
                "org.objectweb.asm.Frame",
        "org.objectweb.asm.Type", "org.objectweb.asm.Label", "org.objectweb.asm.AnnotationWriter",
                "org.objectweb.asm.FieldWriter",
        "org.objectweb.asm.tree.ClassNode", "org.objectweb.asm.tree.MethodNode", "org.objectweb.asm.tree.InsnList"
    };

    private final Instrumentation instrumentation;
    private final Options options;
    private final boolean attached;

    private Preloader(Instrumentation instrumentation, Options options, boolean attached) {
        super("snag-preloader");
        this.instrumentation = instrumentation;
        this.options = options;
        this.attached = attached;
    }

    static Preloader begin(Instrumentation instrumentation, Options options, boolean attached) {
        Preloader preloader = new Preloader(instrumentation, options, attached);
        preloader.setDaemon(true);
        preloader.start();
        return preloader;
    }

    /** Call before the transformer is added: a class that is half loaded at that moment would escape it. */
    void await() {
        try {
            join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void run() {
        if (options.changesJvmFlags() && !attached) {
            CompilerDirectives.add(instrumentation, options.detectsRaces() && !options.explores());
        }
        try {
            for (String name : WEAVING) {
                Class.forName(name);
            }
            if (Runtime.version().feature() < 24) {
                // The weaver reads the JDK's class files. Under a security manager that the program has set, this
                // class's initialiser would fail in there, and stay broken for the program too.
                Class.forName("sun.net.www.protocol.jrt.JavaRuntimeURLConnection");
            }
            if (options.report() != null) {
                Class.forName("com.google.gson.stream.JsonWriter");
            }
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
