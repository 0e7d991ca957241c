package dev.snag.maven;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Build;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** Where the project's own classes are: in its modules' folders, and in the jars of modules that are not being built. */
final class OwnCode {
    private final List<MavenProject> modules;
    private final Set<String> moduleNames = new HashSet<>();

    OwnCode(MavenSession session) throws IOException {
        modules = session.getAllProjects();
        modules.forEach(module -> moduleNames.add(module.getGroupId() + ":" + module.getArtifactId()));
        // Maven 3, started in a module, does not read the modules beside it.
        Set<Path> read = new HashSet<>();
        Path start = Path.of(session.getExecutionRootDirectory()).toAbsolutePath();
        for (Path folder = start.getParent();
                folder != null && Files.exists(folder.resolve("pom.xml"));
                folder = folder.getParent()) {
            addModulesOf(folder, read);
        }
    }

    List<File> productFor(MavenProject module) {
        return classes(module, Build::getOutputDirectory, false);
    }

    List<File> testsFor(MavenProject module) {
        return classes(module, Build::getTestOutputDirectory, true);
    }

    /** The class folders of all modules, or none unless every module's sources are compiled. */
    List<File> allIfBuilt() {
        List<File> all = new ArrayList<>();
        for (MavenProject module : modules) {
            File main = new File(module.getBuild().getOutputDirectory());
            File tests = new File(module.getBuild().getTestOutputDirectory());
            if ((!main.exists() && hasFiles(module.getCompileSourceRoots()))
                    || (!tests.exists() && hasFiles(module.getTestCompileSourceRoots()))) {
                return List.of();
            }
            Stream.of(main, tests).filter(File::exists).forEach(all::add);
        }
        return all;
    }

    static boolean hasFiles(List<String> folders) {
        return folders.stream()
                .map(folder -> new File(folder).list())
                .anyMatch(names -> names != null && names.length > 0);
    }

    private List<File> classes(MavenProject module, Function<Build, String> folder, boolean ofTests) {
        Stream<File> jars = module.getArtifacts().stream()
                .filter(jar -> moduleNames.contains(jar.getGroupId() + ":" + jar.getArtifactId()))
                .filter(jar -> "tests".equals(jar.getClassifier()) == ofTests
                        && !jar.getType().equals("pom"))
                .map(Artifact::getFile)
                .filter(Objects::nonNull);
        return Stream.concat(modules.stream().map(each -> new File(folder.apply(each.getBuild()))), jars)
                .distinct()
                .toList();
    }

    private void addModulesOf(Path place, Set<Path> read) throws IOException {
        Path pom = Files.isDirectory(place) ? place.resolve("pom.xml") : place;
        if (!Files.isRegularFile(pom) || !read.add(pom.toRealPath())) {
            return;
        }
        Model model;
        try (InputStream text = Files.newInputStream(pom)) {
            model = new MavenXpp3Reader().read(text, false);
        } catch (XmlPullParserException noPartOfThisBuild) {
            return;
        }
        boolean inherits = model.getGroupId() == null && model.getParent() != null;
        moduleNames.add((inherits ? model.getParent().getGroupId() : model.getGroupId()) + ":" + model.getArtifactId());
        List<String> below = new ArrayList<>(model.getModules());
        model.getProfiles().forEach(profile -> below.addAll(profile.getModules()));
        for (String module : below) {
            addModulesOf(pom.resolveSibling(module), read);
        }
    }
}
