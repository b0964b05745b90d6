<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cplp</groupId>
    <artifactId>cplp-bundles</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>org.cplp.api</artifactId>
  <name>CPLP API</name>
  <description>The model, and the service interfaces through which all other bundles meet.</description>

  <properties>
    <released.version>1.1.0</released.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- On unless only the executable jar is wanted, as by the launcher. -->
      <id>published</id>
      <activation>
        <property>
          <name>!jarOnly</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.3.1</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.11.2</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
                <configuration>
                  <excludePackageNames>org.cplp.api.internal</excludePackageNames>
                  <doclint>all,-missing</doclint>
                  <quiet>true</quiet>
                  <notimestamp>true</notimestamp>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <!-- bnd takes a baseline from a Maven repository only. -->
            <artifactId>maven-install-plugin</artifactId>
            <executions>
              <execution>
                <id>baseline</id>
                <phase>pre-integration-test</phase>
                <goals>
                  <goal>install-file</goal>
                </goals>
                <configuration>
                  <file>${project.basedir}/../../cnf/baseline/org.cplp.api-${released.version}.jar</file>
                  <groupId>org.cplp.baseline</groupId>
                  <artifactId>org.cplp.api</artifactId>
                  <version>${released.version}</version>
                  <packaging>jar</packaging>
                  <generatePom>true</generatePom>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>biz.aQute.bnd</groupId>
            <artifactId>bnd-baseline-maven-plugin</artifactId>
            <version>${bnd.version}</version>
            <executions>
              <execution>
                <goals>
                  <goal>baseline</goal>
                </goals>
                <configuration>
                  <baseCoordinates>org.cplp.baseline:org.cplp.api:jar:${released.version}</baseCoordinates>
                  <!-- Only the API counts, not the bytes, which differ from compiler to compiler. -->
                  <diffignores>
                    <diffignore>*</diffignore>
                  </diffignores>
                  <!-- CPLP's own bundles share this package, and ship together. -->
                  <diffpackages>
                    <diffpackage>!org.cplp.api.internal</diffpackage>
                    <diffpackage>*</diffpackage>
                  </diffpackages>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
