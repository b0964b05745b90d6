<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="cplp-@version@">
  <feature name="cplp" version="@version@" description="CPLP: a traffic planner for robot fleets">
    <!-- Installed only where the container does not have them already. -->
    <bundle dependency="true">mvn:org.osgi/org.osgi.util.function/1.2.0</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.util.promise/1.3.0</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.service.component/1.5.1</bundle>
    <bundle dependency="true">mvn:org.apache.felix/org.apache.felix.scr/2.2.12</bundle>
    <bundle dependency="true">mvn:org.locationtech.jts/jts-core/1.20.0</bundle>
    <bundle dependency="true">mvn:com.google.code.gson/gson/2.15.0</bundle>
    <bundle dependency="true">mvn:de.siegmar/fastcsv/3.7.0</bundle>
    <bundle dependency="true">mvn:org.yaml/snakeyaml/2.4</bundle>

    <bundle dependency="true">mvn:org.eclipse.paho/org.eclipse.paho.client.mqttv3/1.2.5</bundle>
    <bundle>mvn:org.cplp/org.cplp.api/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.precompute/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.planner.sipp/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.planner.ccbs/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.planner.clearing/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.priority/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.assignment/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.dispatch/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.planner.improve/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.planner.window/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.guidance/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.charging/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.orchestrator/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.control/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.vda5050/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.formats/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.web/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.importers/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.simulation/@version@</bundle>
    <bundle>mvn:org.cplp/org.cplp.shell/@version@</bundle>
  </feature>
</features>
