import java.net.URL;
import java.net.URLClassLoader;
import java.util.stream.Stream;
import org.hamcrest.Matcher;
import org.junit.Test;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;

/** Runs JUnit 4 again in a loader of its own, as a container does: inside a test, or with an argument in place of any. */
public class JUnit4Copies {
    static int count;

    public static class Inner {
        @Test
        public void races() throws InterruptedException {
            Thread first = Thread.currentThread();
            Thread other = new Thread(() -> {
                while (first.getState() != Thread.State.WAITING) {
                    Thread.onSpinWait();
                }
                count++;
            });
            other.start();
            count++;
            other.join();
        }
    }

    @Test
    public void runsAContainer() throws Exception {
        URL[] jars = Stream.of(Test.class, Matcher.class, Inner.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
            Class<?>[] tests = {loader.loadClass(Inner.class.getName())};
            Object result = loader.loadClass(JUnitCore.class.getName())
                    .getMethod("runClasses", Class[].class)
                    .invoke(null, (Object) tests);
            System.out.println("the copy passes: "
                    + result.getClass().getMethod("wasSuccessful").invoke(result));
        }
    }

    public static void main(String[] args) throws Exception {
        if (args.length > 0) {
            new JUnit4Copies().runsAContainer();
            return;
        }
        Result result = JUnitCore.runClasses(JUnit4Copies.class);
        result.getFailures()
                .forEach(failure -> System.out.println(failure.getDescription().getMethodName() + " "
                        + failure.getMessage().lines().findFirst().orElse("")));
    }
}
