package dev.snag.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.gradle.api.Project;
import org.gradle.api.artifacts.component.ComponentIdentifier;
import org.gradle.api.artifacts.component.ProjectComponentIdentifier;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.specs.Spec;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.testing.Test;

/** The classes that the build makes, in this project and in those that it uses. All that are no tests are the product. */
final class OwnCode {
    private static final Pattern NAME_OF_TESTS = Pattern.compile("^test|Test");

    /** Not a record, which the configuration cache may be unable to load. */
    private static final class Compiled {
        private final FileCollection sources;
        private final FileCollection classes;

        Compiled(SourceSet set) {
            sources = set.getAllSource().minus(set.getResources());
            classes = set.getOutput().getClassesDirs();
        }

        boolean isBuilt() {
            return classes.getFiles().stream().anyMatch(File::exists) || sources.isEmpty();
        }
    }

    private final ConfigurableFileCollection made;
    private final ConfigurableFileCollection namedAsTests;
    private final Provider<File> jars;
    private final List<Compiled> sourceSets = new ArrayList<>();

    OwnCode(Project project) {
        made = project.files();
        namedAsTests = project.files();
        jars = project.getLayout().getBuildDirectory().dir("libs").map(Directory::getAsFile);
        project.getPluginManager()
                .withPlugin(
                        "java-base",
                        java -> project.getExtensions()
                                .getByType(SourceSetContainer.class)
                                .all(sources -> add(project, sources)));
    }

    Set<File> productFor(Test task) {
        Set<File> product = new LinkedHashSet<>(made.getFiles());
        task.getClasspath().getFiles().stream()
                .filter(entry -> jars.get().equals(entry.getParentFile()))
                .forEach(product::add);
        product.removeAll(testsFor(task));
        return product;
    }

    Set<File> testsFor(Test task) {
        Set<File> tests = new LinkedHashSet<>(namedAsTests.getFiles());
        task.getTestClassesDirs().getFiles().stream().filter(File::isDirectory).forEach(tests::add);
        made.getFiles().stream()
                .filter(entry -> entry.getName().endsWith("-test-fixtures.jar"))
                .forEach(tests::add);
        return tests;
    }

    /** All of it, unless some has yet to be built. */
    Optional<List<File>> allIfBuilt() {
        List<File> all = new ArrayList<>(made.plus(namedAsTests).getFiles());
        boolean isBuilt = sourceSets.stream().allMatch(Compiled::isBuilt)
                && all.stream()
                        .allMatch(entry -> entry.exists() || !entry.getName().endsWith(".jar"));
        all.removeIf(entry -> !entry.exists());
        return isBuilt ? Optional.of(all) : Optional.empty();
    }

    private void add(Project project, SourceSet sources) {
        FileCollection classes = sources.getOutput().getClassesDirs();
        sourceSets.add(new Compiled(sources));
        (NAME_OF_TESTS.matcher(sources.getName()).find() ? namedAsTests : made).from(classes);
        // A source set that is no test may name dependencies that cannot be had here, and need not be.
        made.from(project.getConfigurations()
                .getByName(sources.getRuntimeClasspathConfigurationName())
                .getIncoming()
                .artifactView(view -> view.componentFilter(new IsProject()).setLenient(true))
                .getFiles());
    }

    /** Not a lambda, which the configuration cache may be unable to store. */
    private static final class IsProject implements Spec<ComponentIdentifier> {
        @Override
        public boolean isSatisfiedBy(ComponentIdentifier component) {
            return component instanceof ProjectComponentIdentifier;
        }
    }
}
