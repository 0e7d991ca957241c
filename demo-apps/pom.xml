<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.snag</groupId>
    <artifactId>snag-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>snag-demo-apps</artifactId>
  <name>Snag demos</name>
  <description>Small applications with deliberate concurrency bugs.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <build>
    <finalName>demo-apps</finalName>
  </build>
</project>
