package dev.snag.launch;

/** The way in for {@code java -jar snag.jar}. The commands live in the private loader, like the core. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws Exception {
        Object status = Class.forName("dev.snag.cli.SnagCommand", true, CoreLoader.ofThisJar())
                .getMethod("run", String.class, String[].class)
                .invoke(null, Main.class.getPackage().getImplementationVersion(), arguments);
        System.exit((Integer) status);
    }
}
