<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.forager.stochastic</groupId>
  <artifactId>org.forager.stochastic</artifactId>
  <version>0.1.0</version>

  <properties>
    <!-- Right within an unpacked package. Elsewhere, give -Dforager.home=FOLDER. -->
    <forager.home>${project.basedir}/../..</forager.home>
    <maven.compiler.release>21</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.forager</groupId>
      <artifactId>forager</artifactId>
      <version>0.1.0</version>
      <scope>system</scope>
      <systemPath>${forager.home}/lib/forager.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <argLine>-Dguice_bytecode_gen_option=DISABLED</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <archive><manifestFile>META-INF/MANIFEST.MF</manifestFile></archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
