<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cplp</groupId>
    <artifactId>cplp</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>cplp-dist</artifactId>
  <packaging>pom</packaging>
  <name>CPLP distribution archive</name>

  <properties>
    <root>${project.basedir}/../..</root>
    <licenses>${project.build.directory}/licenses</licenses>
    <archive>cplp-${project.version}</archive>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>cplp-bndrun</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>org.cplp</groupId>
      <artifactId>cplp-deploy</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <!-- It is inside our bundles, so nothing else brings it before the licence check. -->
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>chart.js</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>preact</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
        <version>2.7.1</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>add-third-party</goal>
            </goals>
            <configuration>
              <acceptPomPackaging>true</acceptPomPackaging>
              <force>true</force>
              <outputDirectory>${licenses}</outputDirectory>
              <excludedGroups>org\.cplp</excludedGroups>
              <failOnMissing>true</failOnMissing>
              <failOnBlacklist>true</failOnBlacklist>
              <!-- EPL-2.0 covers only the library's own files, which are shipped unchanged. -->
              <includedLicenses>Apache-2.0|MIT|BSD|EDL-1.0|EPL-2.0|Public Domain</includedLicenses>
              <!-- Its classes are Apache-2.0; the CDDL that it also names is for XML schemas; see NOTICE. -->
              <excludedArtifacts>tomcat-servlet-api</excludedArtifacts>
              <licenseMerges>
                <licenseMerge>Apache-2.0|Apache License, Version 2.0|The Apache Software License, Version 2.0|The Apache Software License, version 2.0|Apache 2.0</licenseMerge>
                <licenseMerge>MIT|MIT License|MIT license</licenseMerge>
                <licenseMerge>BSD|The BSD License</licenseMerge>
                <licenseMerge>EPL-2.0|EPL 2.0|Eclipse Public License - Version 2.0|Eclipse Public License, Version 2.0</licenseMerge>
                <licenseMerge>EDL-1.0|Eclipse Distribution License - v 1.0</licenseMerge>
              </licenseMerges>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <excludeGroupIds>org.cplp</excludeGroupIds>
              <includes>META-INF/**/LICENSE*,META-INF/NOTICE*,about.html</includes>
              <excludes>META-INF/resources/webjars/preact/*/*/LICENSE</excludes>
              <outputDirectory>${licenses}</outputDirectory>
              <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="to" location="${project.build.directory}/${archive}"/>
                <delete dir="${to}"/>
                <copy file="${root}/bndrun/target/cplp.jar" todir="${to}/lib"/>
                <copy todir="${to}" includeEmptyDirs="false">
                  <fileset dir="${project.basedir}" includes="bin/**,licenses/**"/>
                  <fileset dir="${project.build.directory}" includes="licenses/**"/>
                  <fileset dir="${root}" includes="README.md,LICENSE,NOTICE,CITATION.cff,docs/**,examples/**"
                      excludes="**/target/**,**/node_modules/**"/>
                </copy>
                <copy todir="${to}/osgi">
                  <fileset dir="${root}/bndrun/deploy/target" includes="*.kar,repository*/**/*.jar,repository/index.xml,repository/**/*-features.xml"/>
                </copy>
                <copy todir="${to}/api" flatten="true">
                  <filelist dir="${root}/bundles/api/target"
                      files="org.cplp.api-${project.version}.jar,org.cplp.api-${project.version}-sources.jar,org.cplp.api-${project.version}-javadoc.jar"/>
                </copy>
                <fixcrlf file="${to}/bin/cplp.cmd" eol="crlf"/>
                <mkdir dir="${to}/completion"/>
                <java jar="${to}/lib/cplp.jar" fork="true" failonerror="true" logError="true" output="${to}/completion/cplp.bash">
                  <arg value="completion"/>
                </java>
                <zip destfile="${to}.zip">
                  <zipfileset dir="${to}" prefix="${archive}" excludes="bin/cplp"/>
                  <zipfileset dir="${to}" prefix="${archive}" includes="bin/cplp" filemode="755"/>
                </zip>
                <tar destfile="${to}.tar.gz" compression="gzip" longfile="posix">
                  <zipfileset src="${to}.zip"/>
                </tar>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
