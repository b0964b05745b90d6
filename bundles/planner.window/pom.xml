<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cplp</groupId>
    <artifactId>cplp-bundles</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>org.cplp.planner.window</artifactId>
  <name>CPLP window planner</name>
  <description>Plans dense traffic a few moves at a time, by priority inheritance.</description>

  <dependencies>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>org.cplp.api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>org.cplp.precompute</artifactId>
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
</project>
