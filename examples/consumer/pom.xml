<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of a user's: it has no parent, and knows only the two published dependencies. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.tlisd</groupId>
      <artifactId>tlisd-detect</artifactId>
      <version>0.1.0</version>
    </dependency>
    <dependency>
      <groupId>io.github.tlisd</groupId>
      <artifactId>tlisd-backend-cpu</artifactId>
      <version>0.1.0</version>
    </dependency>
  </dependencies>
</project>
