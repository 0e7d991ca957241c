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

  <artifactId>snag-build-support</artifactId>
  <name>Snag build support</name>
  <description>What the Maven and Gradle plug-ins share. It is no public API.</description>

  <properties>
    <module.name>dev.snag.build.internal</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.snag</groupId>
      <artifactId>snag-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
