<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.linkmill</groupId>
    <artifactId>linkmill</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>linkmill-analysis</artifactId>
  <description>Views of a graph, algorithms and packing.</description>

  <dependencies>
    <dependency>
      <groupId>dev.linkmill</groupId>
      <artifactId>linkmill-connectors</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.linkmill</groupId>
      <artifactId>linkmill-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>webgraph</artifactId>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>ch.qos.logback</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
