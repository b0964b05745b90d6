<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cplp</groupId>
    <artifactId>cplp-bundles</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>org.cplp.api</artifactId>
  <name>CPLP API</name>
  <description>The model, and the service interfaces through which all other bundles meet.</description>
</project>
