<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.tlisd</groupId>
    <artifactId>tlisd-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tlisd-detect</artifactId>
  <name>tlisd-detect</name>
  <description>Moving object detection under changing light: masks, boxes, surveys, scoring and ablations.</description>

  <properties>
    <module.name>io.github.tlisd.detect</module.name>
    <!-- No other module can be built meanwhile, so its tests may take both cores. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.tlisd</groupId>
      <artifactId>tlisd-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.tlisd</groupId>
      <artifactId>tlisd-image</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.tlisd</groupId>
      <artifactId>tlisd-priors</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.tlisd</groupId>
      <artifactId>tlisd-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- For the options that the command lines share; no user of the library needs it. -->
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
      <version>3.8.8</version>
      <!-- Its PDF, SVG and GIF writers. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.github.tlisd</groupId>
      <artifactId>tlisd-backend-cpu</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.jimfs</groupId>
      <artifactId>jimfs</artifactId>
      <version>1.3.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
