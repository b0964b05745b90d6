<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cplp</groupId>
    <artifactId>cplp-bundles</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>org.cplp.runs</artifactId>
  <name>CPLP tests of whole runs</name>
  <description>Tests that run all the planning bundles together, under the verifier. Nothing here is shipped.</description>

  <properties>
    <!-- Whole runs last long enough for the optimizing compiler. -->
    <test.jvm>-XX:+UseSerialGC</test.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>org.cplp.testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>org.cplp.fixtures</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
