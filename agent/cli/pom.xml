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

  <artifactId>snag</artifactId>
  <name>Snag agent</name>
  <description>The agent: snag.jar, with everything inside it.</description>

  <properties>
    <module.name>dev.snag.agent</module.name>
    <maven.javadoc.skip>false</maven.javadoc.skip>
    <!-- A zip holds local times. Ant reads only this form as one, and would shift any other by the time zone. -->
    <entry.time>02/01/1980 12:00 PM</entry.time>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.snag</groupId>
      <artifactId>snag-core</artifactId>
      <version>${project.version}</version>
      <!-- Bundled, so users need not resolve it. -->
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.snag</groupId>
      <artifactId>snag-check</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <finalName>snag</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <!-- First gather all classes and move the runtime below java.*, which every class loader delegates. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/gathered.zip</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <minimizeJar>true</minimizeJar>
              <filters>
                <filter>
                  <artifact>dev.snag:*</artifact>
                  <includes>
                    <include>dev/**</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>META-INF/**</exclude>
                    <exclude>module-info.class</exclude>
                  </excludes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>dev.snag.runtime</pattern>
                  <shadedPattern>java.snag</shadedPattern>
                </relocation>
                <!-- So that a compiler directive can tell our ASM from the application's. -->
                <relocation>
                  <pattern>org.objectweb.asm</pattern>
                  <shadedPattern>dev.snag.asm</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Then hide all but the launcher and the API from the class path and its scanners. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="staging" value="${project.build.directory}/staging"/>
                <delete file="${project.build.directory}/snag.jar"/>
                <delete dir="${staging}"/>
                <unzip src="${project.build.directory}/gathered.zip" dest="${staging}">
                  <patternset includes="dev/snag/launch/*.class dev/snag/api/**/*.class"/>
                </unzip>
                <unzip src="${project.build.directory}/gathered.zip" dest="${staging}/META-INF/snag">
                  <patternset excludes="dev/snag/launch/** dev/snag/api/** **/package-info.class"/>
                  <globmapper from="*.class" to="*.classdata"/>
                </unzip>
                <!-- The core reads its options with a copy of its own: a class of the application's that it loaded so early would need weaving again. -->
                <unzip src="${project.build.directory}/gathered.zip" dest="${staging}/META-INF/snag">
                  <patternset includes="dev/snag/api/internal/TextFiles*.class"/>
                  <globmapper from="*.class" to="*.classdata"/>
                </unzip>
                <unzip src="${project.build.directory}/gathered.zip" dest="${staging}/META-INF/snag">
                  <patternset includes="dev/snag/**/*.*" excludes="**/*.class"/>
                  <globmapper from="*" to="*data"/>
                </unzip>
                <copy todir="${staging}">
                  <fileset dir="${project.build.outputDirectory}" includes="META-INF/services/*"/>
                </copy>
                <copy todir="${staging}/META-INF/legal">
                  <fileset dir="${project.basedir}/src/main/legal"/>
                </copy>
                <jar destfile="${project.build.directory}/snag.jar" basedir="${staging}" filesonly="true"
                     modificationtime="${entry.time}">
                  <manifest>
                    <attribute name="Automatic-Module-Name" value="${module.name}"/>
                    <attribute name="Main-Class" value="dev.snag.launch.Main"/>
                    <attribute name="Launcher-Agent-Class" value="dev.snag.launch.Main"/>
                    <attribute name="Agent-Class" value="dev.snag.launch.Premain"/>
                    <attribute name="Premain-Class" value="dev.snag.launch.Premain"/>
                    <attribute name="Can-Retransform-Classes" value="true"/>
                    <attribute name="Implementation-Title" value="Snag"/>
                    <attribute name="Implementation-Version" value="${project.version}"/>
                  </manifest>
                </jar>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>attachments</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <!-- Of all that the jar bundles, users see only the API. -->
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <configuration>
              <sourcepath>${project.basedir}/../api/src/main/java</sourcepath>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>bundled-sources</id>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <property name="sources" value="${project.build.directory}/snag-sources.jar"/>
                    <delete file="${sources}"/>
                    <jar destfile="${sources}" filesonly="true" modificationtime="${entry.time}">
                      <fileset dir="../api/src/main/java"/>
                      <fileset dir="../check/src/main/java"/>
                      <fileset dir="../cli/src/main/java"/>
                      <fileset dir="../console/src/main/java"/>
                      <fileset dir="../core/src/main/java"/>
                      <fileset dir="../runtime/src/main/java"/>
                    </jar>
                    <attachartifact file="${sources}" classifier="sources"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
