<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cplp</groupId>
    <artifactId>cplp-bundles</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>org.cplp.execution</artifactId>
  <name>CPLP execution</name>
  <description>Releases moves by precedence, and ties a site to the vehicles of a driver.</description>

  <dependencies>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>org.cplp.api</artifactId>
      <version>${project.version}</version>
    </dependency>
  <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
    </dependency>
  </dependencies>
</project>
