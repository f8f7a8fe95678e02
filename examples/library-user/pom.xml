<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>library-user</artifactId>
  <version>1.0.0</version>
  <description>A program that uses the installed mdp-moments library</description>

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
    </dependency>
    <dependency>
      <groupId>org.mdpmoments</groupId>
      <artifactId>mdp-theory</artifactId>
      <version>${mdp.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mdpmoments</groupId>
      <artifactId>mdp-sim</artifactId>
      <version>${mdp.version}</version>
    </dependency>
    <!-- Engines, evaluators and formats are found at run time. -->
    <dependency>
      <groupId>org.mdpmoments</groupId>
      <artifactId>mdp-distribution</artifactId>
      <version>${mdp.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.mdpmoments</groupId>
      <artifactId>mdp-solver-exact</artifactId>
      <version>${mdp.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.mdpmoments</groupId>
      <artifactId>mdp-solver-iterative</artifactId>
      <version>${mdp.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.mdpmoments</groupId>
      <artifactId>mdp-format-table</artifactId>
      <version>${mdp.version}</version>
      <scope>runtime</scope>
    </dependency>
    <!-- Any SLF4J provider shows the library's log. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <version>2.0.17</version>
      <scope>runtime</scope>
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
          <outputDirectory>${project.build.directory}/lib</outputDirectory>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
