<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>sample</groupId>
    <artifactId>samples</artifactId>
    <version>1</version>
  </parent>
  <artifactId>shop</artifactId>
  <description>The code under test, with its bugs.</description>
  <dependencies>
    <dependency>
      <groupId>dev.snag</groupId>
      <artifactId>snag-api</artifactId>
      <version>${snag.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
