<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cplp</groupId>
    <artifactId>cplp-bundles</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>org.cplp.vda5050</artifactId>
  <name>CPLP VDA 5050 driver</name>
  <description>The master control for VDA 5050 2.0 and 2.1 vehicles, over MQTT.</description>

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
      <groupId>org.eclipse.paho</groupId>
      <artifactId>org.eclipse.paho.client.mqttv3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>org.cplp.testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>org.cplp.control</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>org.cplp.fixtures</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
