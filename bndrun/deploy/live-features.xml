<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="cplp-live-@version@">
  <feature name="cplp-live" version="@version@" description="CPLP's live service, with a web server">
    <feature version="@version@">cplp</feature>

    <!-- Written only where there is none. Felix's web server would otherwise listen on every address. -->
    <config name="org.apache.felix.http">
      org.apache.felix.http.host = 127.0.0.1
      org.osgi.service.http.port = 8080
      org.eclipse.jetty.UriComplianceMode = UNSAFE
    </config>

    <bundle dependency="true">mvn:commons-io/commons-io/2.19.0</bundle>
    <bundle dependency="true">mvn:commons-fileupload/commons-fileupload/1.6.0</bundle>
    <bundle dependency="true">mvn:org.xerial/sqlite-jdbc/3.54.1.0</bundle>
    <bundle>mvn:org.apache.felix/org.apache.felix.http.servlet-api/6.1.0</bundle>
    <bundle>mvn:org.apache.felix/org.apache.felix.http.jetty12/1.1.8</bundle>
    <!-- It starts last, so that the planners and importers are there when its site opens. -->
    <bundle start-level="85">mvn:org.cplp/org.cplp.server/@version@</bundle>
  </feature>
</features>
