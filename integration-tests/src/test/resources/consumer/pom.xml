<?xml version="1.0" encoding="UTF-8"?>
<!-- A stranger's project, which check-packaging builds against a fresh installation. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>sample</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <snag.version>0.3.0</snag.version>
    <snag.jar>${settings.localRepository}/dev/snag/snag/${snag.version}/snag-${snag.version}.jar</snag.jar>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.snag</groupId>
      <artifactId>snag-testing</artifactId>
      <version>${snag.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.snag</groupId>
      <artifactId>snag-check</artifactId>
      <version>${snag.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <argLine>"-javaagent:${snag.jar}"</argLine>
          <failIfNoTests>true</failIfNoTests>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
