<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.tlisd</groupId>
    <artifactId>tlisd-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tlisd-priors</artifactId>
  <name>tlisd-priors</name>
  <description>Illumination-invariant prior maps: from frames to a tensor.</description>

  <properties>
    <module.name>io.github.tlisd.priors</module.name>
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
      <artifactId>tlisd-backend-cpu</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
