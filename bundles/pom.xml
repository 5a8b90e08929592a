<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.forager</groupId>
    <artifactId>forager</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>org.forager.analysis</module>
    <module>org.forager.charts</module>
    <module>org.forager.cli</module>
    <module>org.forager.core</module>
    <module>org.forager.data</module>
    <module>org.forager.dsl</module>
    <module>org.forager.dsl.ide</module>
    <module>org.forager.engine</module>
    <module>org.forager.io</module>
    <module>org.forager.library</module>
    <module>org.forager.plugins</module>
    <module>org.forager.sbml</module>
    <module>org.forager.solvers</module>
    <module>org.forager.ui.editor</module>
  </modules>

  <profiles>
    <!-- Error Prone and NullAway are a second, discarded javac pass over the hand-written source. -->
    <profile>
      <id>error-prone</id>
      <activation><file><exists>META-INF/MANIFEST.MF</exists></file></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>error-prone</id>
                <goals><goal>testCompile</goal></goals>
                <configuration>
                  <skip>${lint.skip}</skip>
                  <release>21</release>
                  <compileSourceRoots><root>${project.basedir}/src</root></compileSourceRoots>
                  <outputDirectory>${project.build.directory}/error-prone</outputDirectory>
                  <compilerArgs>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-Xlint:rawtypes,unchecked</arg>
                    <arg>-Werror</arg>
                    <arg>-Xplugin:ErrorProne -XepDisableAllWarnings -Xep:NullAway:ERROR -Xep:UnusedVariable:ERROR -Xep:UnusedMethod:ERROR -Xep:DefaultCharset:ERROR -Xep:StringCaseLocaleUsage:ERROR -XepOpt:NullAway:AnnotatedPackages=org.forager -XepOpt:NullAway:UnannotatedSubPackages=org.forager.dsl.crm,org.forager.dsl.services,org.forager.dsl.parser.antlr -XepOpt:NullAway:ExcludedFieldAnnotations=com.google.inject.Inject -XepOpt:NullAway:KnownInitializers=org.eclipse.ui.part.WorkbenchPart.createPartControl</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                    <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.12.10</version></path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
