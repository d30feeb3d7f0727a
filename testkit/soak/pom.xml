<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.linkmill</groupId>
    <artifactId>linkmill</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>linkmill-soak</artifactId>
  <description>Flink clusters of real processes: the soak run, and the tests of the job jar and the manifests.</description>

  <properties>
    <kubernetes.model.version>7.9.0</kubernetes.model.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.linkmill</groupId>
      <artifactId>linkmill-commands</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.linkmill</groupId>
      <artifactId>linkmill-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.linkmill</groupId>
      <artifactId>linkmill-demo-broker</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.linkmill</groupId>
      <artifactId>linkmill-testkit-flink</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.linkmill</groupId>
      <artifactId>linkmill-testkit-s3</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.duckdb</groupId>
      <artifactId>duckdb_jdbc</artifactId>
      <scope>test</scope>
    </dependency>

    <!-- What the manifests are held to. -->
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>2.0.8</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>kubernetes-model-apps</artifactId>
      <version>${kubernetes.model.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>kubernetes-model-batch</artifactId>
      <version>${kubernetes.model.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>kubernetes-model-rbac</artifactId>
      <version>${kubernetes.model.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-autoscaler</artifactId>
      <version>1.10.0</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-metrics-prometheus</artifactId>
      <version>${flink.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <linkmill.k8s>${project.basedir}/../../k8s</linkmill.k8s>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <!-- The job jar exists only once the modules are packaged. -->
            <id>default-test</id>
            <phase>integration-test</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
