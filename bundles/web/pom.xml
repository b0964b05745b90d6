<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cplp</groupId>
    <artifactId>cplp-bundles</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>org.cplp.web</artifactId>
  <name>CPLP web pages</name>
  <description>The web pages, with their scripts and style sheets.</description>

  <dependencies>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>org.cplp.api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>chart.js</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>preact</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <excludes>
          <!-- Only the type check reads these. -->
          <exclude>**/*.d.ts</exclude>
        </excludes>
      </resource>
    </resources>
  </build>
</project>
