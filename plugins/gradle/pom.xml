<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.snag</groupId>
    <artifactId>snag-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>snag-gradle-plugin</artifactId>
  <name>Snag Gradle plug-in</name>
  <description>Runs a project's tests under Snag, and sums up the races and deadlocks.</description>

  <properties>
    <module.name>dev.snag.gradle</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.snag</groupId>
      <artifactId>snag-build-support</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Bundled, with the agent and the API that it brings. -->
      <groupId>dev.snag</groupId>
      <artifactId>snag-testing</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.gradleplugins</groupId>
      <artifactId>gradle-api</artifactId>
      <version>8.11.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- As resources, the jars need no repository in the user's project, and Gradle does not instrument them. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeArtifactIds>snag,snag-api,snag-testing</includeArtifactIds>
              <outputDirectory>${project.build.outputDirectory}/dev/snag/gradle</outputDirectory>
              <stripVersion>true</stripVersion>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>attach-artifact</goal>
            </goals>
            <configuration>
              <artifacts>
                <artifact>
                  <file>snag.init.gradle</file>
                  <classifier>init</classifier>
                  <type>gradle</type>
                </artifact>
              </artifacts>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
