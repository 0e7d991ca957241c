package dev.snag.cli.explore;

import dev.snag.cli.BadInputException;
import dev.snag.core.base.Muted;
import java.io.File;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls a program's main method, each time with fresh static state and with the system properties as they first were. */
final class MainProgram implements Runnable {
    /** Gives the class loader of each run. */
    interface Loaders {
        ClassLoader next() throws IOException;
    }

    private record Call(ClassLoader loader, MethodHandle main) {}

    private final URL[] classPath;
    private final String mainClass;
    private final List<String> arguments;
    private final Properties properties = (Properties) System.getProperties().clone();
    private Runnable preparation = () -> {};
    private Loaders loaders = ClassLoader::getSystemClassLoader;
    private @Nullable Call latest;

    private MainProgram(URL[] classPath, String mainClass, List<String> arguments) {
        this.classPath = classPath;
        this.mainClass = mainClass;
        this.arguments = arguments;
    }

    static MainProgram of(String classPath, String mainClass, List<String> arguments) throws BadInputException {
        MainProgram program = new MainProgram(urlsOf(classPath), mainClass.replace('/', '.'), arguments);
        program.properties.setProperty("java.class.path", classPath);
        try (URLClassLoader loader = new URLClassLoader(program.classPath, ClassLoader.getSystemClassLoader())) {
            program.mainMethodIn(loader);
        } catch (ClassNotFoundException | NoClassDefFoundError absent) {
            throw new BadInputException("cannot load the class " + mainClass + " from " + classPath
                    + (absent instanceof ClassNotFoundException ? ": it is not there" : ": " + absent));
        } catch (ReflectiveOperationException noMain) {
            throw new BadInputException(mainClass + " has no main method");
        } catch (IOException | LinkageError unusable) {
            throw new BadInputException("cannot load the class " + mainClass + ": " + unusable.getMessage());
        }
        return program;
    }

    String name() {
        return mainClass;
    }

    URL[] classPath() {
        return classPath.clone();
    }

    void loadWith(Loaders source) {
        loaders = source;
    }

    void beforeEachRun(Runnable action) {
        preparation = action;
    }

    @Override
    public void run() {
        try {
            Muted.get(this::prepare).invokeExact(arguments.toArray(new String[0]));
        } catch (Throwable thrown) {
            MainProgram.<RuntimeException>rethrow(thrown);
        }
    }

    private MethodHandle prepare() {
        preparation.run();
        System.setProperties((Properties) properties.clone());
        try {
            ClassLoader loader = loaders.next();
            Thread.currentThread().setContextClassLoader(loader);
            if (latest == null || latest.loader != loader) {
                latest = new Call(loader, callOfMainIn(loader));
            }
            return latest.main;
        } catch (ReflectiveOperationException | IOException changed) {
            throw new IllegalStateException("cannot load " + mainClass + " again", changed);
        }
    }

    /** Unlike reflection, a handle does not wrap what the program throws. */
    private MethodHandle callOfMainIn(ClassLoader loader) throws ReflectiveOperationException {
        Method main = mainMethodIn(loader);
        main.setAccessible(true);
        MethodHandle call = MethodHandles.lookup().unreflect(main).asFixedArity();
        call = call.asType(call.type().changeReturnType(void.class));
        if (main.getParameterCount() == 0) {
            call = MethodHandles.dropArguments(call, call.type().parameterCount(), String[].class);
        }
        if (Modifier.isStatic(main.getModifiers())) {
            return call;
        }
        Constructor<?> constructor = loader.loadClass(mainClass).getDeclaredConstructor();
        constructor.setAccessible(true);
        MethodHandle instance = MethodHandles.lookup().unreflectConstructor(constructor);
        return MethodHandles.foldArguments(
                call, instance.asType(instance.type().changeReturnType(main.getDeclaringClass())));
    }

    /** As the launcher of Java 25 chooses: with a parameter before without, static or not, and never private. */
    private Method mainMethodIn(ClassLoader loader) throws ReflectiveOperationException {
        List<Method> methods = new ArrayList<>();
        for (Class<?> type = loader.loadClass(mainClass); type != null; type = type.getSuperclass()) {
            Stream.of(type.getDeclaredMethods())
                    .filter(method -> method.getName().equals("main") && !Modifier.isPrivate(method.getModifiers()))
                    .forEach(methods::add);
        }
        return Stream.of(List.of(String[].class), List.of())
                .flatMap(parameters -> methods.stream()
                        .filter(method -> List.of(method.getParameterTypes()).equals(parameters)))
                .findFirst()
                .orElseThrow(NoSuchMethodException::new);
    }

    private static URL[] urlsOf(String classPath) throws BadInputException {
        List<URL> urls = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            try {
                for (Path path : expand(entry)) {
                    urls.add(path.toAbsolutePath().toUri().toURL());
                }
            } catch (IOException | InvalidPathException unusable) {
                throw new BadInputException("cannot use " + entry + " in the class path: " + unusable.getMessage());
            }
        }
        return urls.toArray(new URL[0]);
    }

    /** {@code lib/*} stands for the jars in that folder. */
    private static List<Path> expand(String entry) throws IOException {
        if (!entry.equals("*") && !entry.endsWith("/*") && !entry.endsWith(File.separator + "*")) {
            return List.of(Path.of(entry));
        }
        Path folder = Path.of(entry.substring(0, entry.length() - 1)).toAbsolutePath();
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }
}
