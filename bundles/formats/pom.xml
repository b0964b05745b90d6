<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cplp</groupId>
    <artifactId>cplp-bundles</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>org.cplp.formats</artifactId>
  <name>CPLP formats</name>
  <description>Instance, plan and CSV files, and the data of the web pages.</description>

  <dependencies>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>org.cplp.api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>org.cplp.web</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
