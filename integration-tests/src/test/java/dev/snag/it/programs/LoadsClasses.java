package dev.snag.it.programs;

/** Prints those of the named classes that the application can load, or find as a resource. */
public final class LoadsClasses {
    private LoadsClasses() {}

    public static void main(String[] names) {
        for (String name : names) {
            if (loads(name) || ClassLoader.getSystemResource(name.replace('.', '/') + ".class") != null) {
                System.out.println(name);
            }
        }
    }

    private static boolean loads(String name) {
        try {
            Class.forName(name, false, Thread.currentThread().getContextClassLoader());
            return true;
        } catch (ClassNotFoundException hidden) {
            return false;
        }
    }
}
