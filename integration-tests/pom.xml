<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.snag</groupId>
    <artifactId>snag-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>snag-integration-tests</artifactId>
  <name>Snag integration tests</name>
  <description>Real JVMs under the packaged jar.</description>

  <!--
    -Plong                     the long tests, in place of the quick ones
    -Dit.test=CLASS[#METHOD]   only these tests, whether quick or long
    -Dsnag.it.jdk=HOME         the JDK that runs the programs under test (default: the build's)
    -Dsnag.it.cases=REGEX      only the cases in whose path it is found
    -Dsnag.it.alone            give each case a JVM of its own
    -Dsnag.it.stressSeconds=N  the length of each stress run (default: 10)
    -Dsnag.it.soakSeconds=N    the least length of the soak (default: a fixed amount of work)
    -Dsnag.it.requireBrowser   fail, rather than skip, the tests that need Chromium if there is none
    -Dsnag.it.gradle=FILE      the command that runs Gradle (default: the one on the PATH; with none, its tests are skipped)
    -Dsnag.it.prebuilt         run this module alone, against the jars already built
  -->
  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <!-- Failsafe does not heed -DskipTests by itself. -->
    <skipTests>false</skipTests>
    <skipITs>${skipTests}</skipITs>
    <excludedGroups>long</excludedGroups>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>3.0.9</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <testResources>
      <testResource>
        <directory>src/test/resources</directory>
        <!-- These are read where they are, so that a deleted one leaves no copy behind. -->
        <excludes>
          <exclude>cases/**</exclude>
          <exclude>consumer/**</exclude>
          <exclude>plugin-samples/**</exclude>
          <exclude>programs/**</exclude>
          <exclude>releases/**</exclude>
          <exclude>samples/**</exclude>
        </excludes>
      </testResource>
    </testResources>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>src/test/java/**/*.java</include>
              <include>src/test/resources/consumer/src/**/*.java</include>
              <include>src/test/resources/plugin-samples/**/*.java</include>
              <include>src/test/resources/programs/*.java</include>
              <include>benchmarks/twins/*.java</include>
              <include>src/test/resources/samples/*/src/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <!-- Other people's bytecode for BytecodeIT: from many compilers, oldest first, and on no class path. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <skip>${skipITs}</skip>
              <outputDirectory>${project.build.directory}/libraries</outputDirectory>
              <stripVersion>true</stripVersion>
              <artifactItems>
                <artifactItem><groupId>junit</groupId><artifactId>junit</artifactId><version>3.8.1</version></artifactItem>
                <artifactItem><groupId>antlr</groupId><artifactId>antlr</artifactId><version>2.7.2</version></artifactItem>
                <artifactItem><groupId>commons-collections</groupId><artifactId>commons-collections</artifactId><version>2.1</version></artifactItem>
                <artifactItem><groupId>xerces</groupId><artifactId>xercesImpl</artifactId><version>2.6.2</version></artifactItem>
                <artifactItem><groupId>dom4j</groupId><artifactId>dom4j</artifactId><version>1.6.1</version></artifactItem>
                <artifactItem><groupId>log4j</groupId><artifactId>log4j</artifactId><version>1.2.17</version></artifactItem>
                <artifactItem><groupId>org.apache.derby</groupId><artifactId>derby</artifactId><version>10.9.1.0</version></artifactItem>
                <artifactItem><groupId>commons-io</groupId><artifactId>commons-io</artifactId><version>2.5</version></artifactItem>
                <artifactItem><groupId>org.apache.commons</groupId><artifactId>commons-lang3</artifactId><version>3.7</version></artifactItem>
                <artifactItem><groupId>org.apache.ant</groupId><artifactId>ant</artifactId><version>1.10.18</version></artifactItem>
                <artifactItem><groupId>com.h2database</groupId><artifactId>h2</artifactId><version>2.5.252</version></artifactItem>
                <artifactItem><groupId>org.mozilla</groupId><artifactId>rhino</artifactId><version>1.9.2</version></artifactItem>
                <artifactItem><groupId>org.apache.lucene</groupId><artifactId>lucene-core</artifactId><version>10.6.0</version></artifactItem>
                <artifactItem><groupId>org.jetbrains.kotlin</groupId><artifactId>kotlin-stdlib</artifactId><version>2.4.21</version></artifactItem>
                <artifactItem><groupId>org.jetbrains.kotlinx</groupId><artifactId>kotlinx-coroutines-core-jvm</artifactId><version>1.11.0</version></artifactItem>
                <artifactItem><groupId>org.scala-lang</groupId><artifactId>scala-library</artifactId><version>2.13.18</version></artifactItem>
                <artifactItem><groupId>org.apache.groovy</groupId><artifactId>groovy</artifactId><version>5.1.3</version></artifactItem>
                <artifactItem><groupId>org.clojure</groupId><artifactId>clojure</artifactId><version>1.12.7</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <classesDirectory>${project.build.outputDirectory}</classesDirectory>
          <failIfNoTests>true</failIfNoTests>
          <!-- This JVM mostly waits; leave the cores to the ones that it starts. -->
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dslf4j.internal.verbosity=ERROR</argLine>
          <systemPropertyVariables>
            <snag.it.root>${project.basedir}/..</snag.it.root>
            <snag.it.version>${project.version}</snag.it.version>
            <snag.it.maven>${maven.home}</snag.it.maven>
            <snag.it.repository>${settings.localRepository}</snag.it.repository>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>long</id>
      <properties>
        <groups>long</groups>
        <excludedGroups/>
      </properties>
    </profile>
    <profile>
      <id>named-tests</id>
      <activation>
        <property>
          <name>it.test</name>
        </property>
      </activation>
      <properties>
        <excludedGroups/>
      </properties>
    </profile>
    <!-- These only order the build: nothing of them is on the class path. -->
    <profile>
      <id>build-first</id>
      <activation>
        <property>
          <name>!snag.it.prebuilt</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.snag</groupId>
          <artifactId>snag</artifactId>
          <version>${project.version}</version>
          <type>pom</type>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>dev.snag</groupId>
          <artifactId>snag-testing</artifactId>
          <version>${project.version}</version>
          <type>pom</type>
          <scope>test</scope>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>dev.snag</groupId>
          <artifactId>snag-maven-plugin</artifactId>
          <version>${project.version}</version>
          <type>pom</type>
          <scope>test</scope>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>dev.snag</groupId>
          <artifactId>snag-gradle-plugin</artifactId>
          <version>${project.version}</version>
          <type>pom</type>
          <scope>test</scope>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>dev.snag</groupId>
          <artifactId>snag-demo-apps</artifactId>
          <version>${project.version}</version>
          <type>pom</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
