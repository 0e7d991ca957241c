package dev.snag.core;

/** Loads the libraries that start-up is about to need, on another core, while the runtime is being installed. */
final class Preloader extends Thread {
    private static final String[] WEAVING = {
        "org.objectweb.asm.ClassWriter", "org.objectweb.asm.MethodWriter", "org.objectweb.asm.SymbolTable",
                "org.objectweb.asm.Frame",
        "org.objectweb.asm.Type", "org.objectweb.asm.Label", "org.objectweb.asm.AnnotationWriter",
                "org.objectweb.asm.FieldWriter",
        "org.objectweb.asm.tree.ClassNode", "org.objectweb.asm.tree.MethodNode", "org.objectweb.asm.tree.InsnList"
    };

    private final boolean writesReport;

    private Preloader(boolean writesReport) {
        super("snag-preloader");
        this.writesReport = writesReport;
    }

    static Preloader begin(boolean writesReport) {
        Preloader preloader = new Preloader(writesReport);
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
        try {
            for (String name : WEAVING) {
                Class.forName(name);
            }
            if (writesReport) {
                Class.forName("com.google.gson.stream.JsonWriter");
            }
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
