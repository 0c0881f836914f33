<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.tlisd</groupId>
    <artifactId>tlisd-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tlisd-image</artifactId>
  <name>tlisd-image</name>
  <description>Image operations that the other modules share. It has no API.</description>

  <properties>
    <module.name>io.github.tlisd.image</module.name>
    <api.skip>true</api.skip>
    <javadoc.skip>true</javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.tlisd</groupId>
      <artifactId>tlisd-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Central wants a Javadoc jar even where there is no API. -->
    <profile>
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <executions>
              <execution>
                <id>javadoc</id>
                <goals>
                  <goal>jar</goal>
                </goals>
                <configuration>
                  <classifier>javadoc</classifier>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
