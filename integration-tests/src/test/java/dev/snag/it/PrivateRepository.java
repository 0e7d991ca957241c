package dev.snag.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;

/** A Maven repository with the jars just built. It links to the outer build's for all else, so that Snag is never installed there. */
record PrivateRepository(Path root) implements AutoCloseable {
    static PrivateRepository in(Path folder) throws IOException {
        PrivateRepository repository = new PrivateRepository(folder.resolve("my repository"));
        linkAllBut(Set.of("dev", "sample"), Maven.REPOSITORY, repository.root);
        linkAllBut(Set.of("snag"), Maven.REPOSITORY.resolve("dev"), repository.root.resolve("dev"));
        repository.installPom("snag-parent", "");
        repository.installPom("dev.snag.gradle.plugin", "plugins/gradle-marker");
        Files.copy(Project.AGENT, repository.installPom("snag", "agent/cli"));
        repository.install("snag-api", "agent/api");
        repository.install("snag-testing", "agent/testing");
        repository.install("snag-build-support", "plugins/support");
        repository.install("snag-maven-plugin", "plugins/maven");
        repository.install("snag-gradle-plugin", "plugins/gradle");
        return repository;
    }

    /** As {@code sample:ARTIFACT:1}. */
    void installSample(String artifact, Path jar) throws IOException {
        Path folder = Files.createDirectories(root.resolve("sample/" + artifact + "/1"));
        Files.copy(jar, folder.resolve(artifact + "-1.jar"));
        Files.writeString(folder.resolve(artifact + "-1.pom"), """
                <project><modelVersion>4.0.0</modelVersion>
                  <groupId>sample</groupId><artifactId>%s</artifactId><version>1</version>
                </project>""".formatted(artifact));
    }

    /** Removes the links, so that whatever deletes the folder cannot stray into the outer repository. */
    @Override
    public void close() throws IOException {
        try (Stream<Path> entries = Files.walk(root, 2)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private void install(String artifact, String module) throws IOException {
        Path jar = installPom(artifact, module);
        Files.copy(Project.ROOT.resolve(module).resolve("target").resolve(jar.getFileName()), jar);
    }

    /** Returns where its jar belongs. */
    private Path installPom(String artifact, String module) throws IOException {
        Path folder = Files.createDirectories(root.resolve("dev/snag/" + artifact + "/" + Project.VERSION));
        String name = artifact + "-" + Project.VERSION;
        Files.copy(Project.ROOT.resolve(module).resolve("pom.xml"), folder.resolve(name + ".pom"));
        return folder.resolve(name + ".jar");
    }

    private static void linkAllBut(Set<String> left, Path from, Path into) throws IOException {
        Files.createDirectories(into);
        try (Stream<Path> entries = Files.isDirectory(from) ? Files.list(from) : Stream.empty()) {
            for (Path entry : entries.toList()) {
                if (!left.contains(entry.getFileName().toString())) {
                    Files.createSymbolicLink(into.resolve(entry.getFileName()), entry);
                }
            }
        }
    }
}
