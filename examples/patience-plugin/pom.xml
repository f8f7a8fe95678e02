<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>patience-plugin</artifactId>
  <version>1.0.0</version>
  <description>A policy for mdp-moments</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <mdp.version>0.2.0</mdp.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mdpmoments</groupId>
      <artifactId>mdp-api</artifactId>
      <version>${mdp.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.mdpmoments</groupId>
      <artifactId>mdp-testkit</artifactId>
      <version>${mdp.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <outputDirectory>${project.build.directory}/plugins</outputDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
