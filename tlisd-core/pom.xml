<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.tlisd</groupId>
    <artifactId>tlisd-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tlisd-core</artifactId>
  <name>tlisd-core</name>
  <description>Tensors, t-SVD algebra, regularizers and the TLISD solver.</description>

  <properties>
    <module.name>io.github.tlisd.core</module.name>
    <!-- No other module can be built meanwhile, so its tests may take both cores. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nd4j</groupId>
      <artifactId>nd4j-api</artifactId>
      <version>${nd4j.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
      <version>3.2</version>
      <exclusions>
        <exclusion>
          <groupId>junit</groupId>
          <artifactId>junit</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>${slf4j.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
    </dependency>
    <!-- ND4J's CPU backend brings it, and only the host's kernels call it. -->
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>${openblas.version}</version>
      <optional>true</optional>
    </dependency>
    <!-- Named here so that a consumer resolves them ahead of the old ones that ND4J asks for. -->
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>${javacpp.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.22.0</version>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <version>2.22.0</version>
    </dependency>
    <dependency>
      <groupId>commons-net</groupId>
      <artifactId>commons-net</artifactId>
      <version>3.13.0</version>
    </dependency>
    <dependency>
      <groupId>io.github.tlisd</groupId>
      <artifactId>tlisd-backend-cpu</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The suite again, through the kernels that a GPU backend takes. -->
          <execution>
            <id>nd4j-kernels</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>nd4j-kernels</reportNameSuffix>
              <excludes>
                <!-- Slow, and with no kernel of their own. -->
                <exclude>**/GrossEntriesTest.java</exclude>
                <exclude>**/internal/linalg/*</exclude>
                <exclude>**/*$*</exclude>
              </excludes>
              <systemPropertyVariables>
                <tlisd.kernels>nd4j</tlisd.kernels>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- ND4J prefers a GPU backend to the CPU's where both are present. -->
    <profile>
      <id>cuda</id>
      <dependencies>
        <dependency>
          <groupId>org.nd4j</groupId>
          <artifactId>nd4j-cuda-11.6-platform</artifactId>
          <version>${nd4j.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <properties>
        <test.jvm.options>-Dtlisd.expectGpu=true</test.jvm.options>
      </properties>
    </profile>
  </profiles>
</project>
