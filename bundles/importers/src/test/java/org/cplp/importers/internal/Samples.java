package org.cplp.importers.internal;

import java.util.List;
import org.cplp.api.io.Formats;
import org.cplp.formats.internal.FileFormats;
import org.cplp.importers.internal.graphml.GraphMlImporter;
import org.cplp.importers.internal.grid.ContinuousCbsImporter;
import org.cplp.importers.internal.grid.LeagueImporter;
import org.cplp.importers.internal.grid.MovingAiMapImporter;
import org.cplp.importers.internal.grid.MovingAiScenarioImporter;
import org.cplp.importers.internal.grid.RhcrGridImporter;
import org.cplp.importers.internal.grid.RhcrMapImporter;
import org.cplp.importers.internal.lif.LifImporter;
import org.cplp.importers.internal.nav2.Nav2Importer;
import org.cplp.importers.internal.opentcs.OpenTcsImporter;
import org.cplp.importers.internal.rmf.RmfImporter;
import org.cplp.importers.internal.rmf.RmfSiteImporter;

/** Small files in each format, and a reader with all importers. */
final class Samples {
  static final Formats FORMATS =
      new FileFormats(
          List.of(
              new MovingAiMapImporter(),
              new MovingAiScenarioImporter(),
              new GraphMlImporter(),
              new ContinuousCbsImporter(),
              new LifImporter(),
              new OpenTcsImporter(),
              new RmfImporter(),
              new RmfSiteImporter(),
              new Nav2Importer(),
              new LeagueImporter(),
              new RhcrMapImporter(),
              new RhcrGridImporter()));

  static final String GRID = "type octile\nheight 2\nwidth 3\nmap\n..@\nG.S\n";
  static final String SCENARIO =
      "version 1\n0\t/elsewhere/my floor.map\t3\t2\t0\t0\t2\t1\t9.9\n1\tx\t3\t2\t1\t1\t1\t0\t1\n";
  static final String CBS_GRID =
      "<root><map><width>3</width><height>2</height><grid><row>0 0 1</row><row>0 0 0</row></grid></map></root>";

  static final String GRAPHML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
        <key id="k0" for="node" attr.name="coords"/><key id="k1" for="node" attr.name="x"/>
        <key id="k2" for="node" attr.name="y"><default>4</default></key>
        <graph edgedefault="undirected">
          <node id="n0"><data key="k0">1.5,2</data></node>
          <node id="n1"><data key="k1">7</data></node>
          <node id="n2"><data key="g"><y:ShapeNode><y:Geometry x="0" y="10" width="4" height="2"/></y:ShapeNode></data></node>
          <edge source="n0" target="n1"/><edge source="n1" target="n2" directed="true"/>
        </graph>
      </graphml>
      """;

  static final String LIF =
      """
      {"layouts": [
       {"layoutId": "ground", "layoutLevelId": "0",
        "nodes": [{"nodeId": "A", "nodePosition": {"x": "4", "y": 0}, "vehicleTypeNodeProperties": [{"vehicleTypeId": "tug"}, {"vehicleTypeId": "fork"}]},
                  {"nodeId": "B", "nodePosition": {"x": 0, "y": 4}, "vehicleTypeNodeProperties": [{"vehicleTypeId": "tug"}, {"vehicleTypeId": "fork"}]},
                  {"nodeId": "C", "nodePosition": {"x": 0, "y": 9}, "vehicleTypeNodeProperties": [{"vehicleTypeId": "fork"}]}],
        "edges": [{"edgeId": "arc", "startNodeId": "A", "endNodeId": "B", "vehicleTypeEdgeProperties": [{"vehicleTypeId": "tug", "maxSpeed": 0.5,
                    "trajectory": {"degree": 2, "knotVector": [0, 0, 0, 1, 1, 1],
                      "controlPoints": [{"x": 4, "y": 0}, {"x": 4, "y": 4, "weight": 0.7071067811865476}, {"x": 0, "y": 4}]}}]},
                  {"edgeId": "up", "startNodeId": "B", "endNodeId": "C", "vehicleTypeEdgeProperties": [{"vehicleTypeId": "fork", "trajectory": null,
                    "loadRestriction": {"unloaded": true, "loaded": false}}]},
                  {"edgeId": "lift", "startNodeId": "C", "endNodeId": "D", "vehicleTypeEdgeProperties": [{"vehicleTypeId": "fork"}]}],
        "stations": [{"stationId": "S1", "stationName": "Packing", "interactionNodeIds": ["B"], "stationPosition": {"theta": "None"}}]},
       {"layoutId": "upper", "nodes": [{"nodeId": "D", "nodePosition": {"x": 0, "y": 9}}], "edges": []}]}
      """;

  static final String OPENTCS =
      """
      <model version="7.0.0" name="m">
        <point name="P1" positionX="0" positionY="0" positionZ="0" vehicleOrientationAngle="NaN"/>
        <point name="P2" positionX="4000" positionY="0" positionZ="0"/>
        <point name="P3" positionX="4000" positionY="-3000" positionZ="0"/>
        <path name="bow" sourcePoint="P1" destinationPoint="P2" length="1" maxVelocity="1000" maxReverseVelocity="0" locked="false">
          <pathLayout connectionType="BEZIER"><controlPoint x="0" y="-80"/><controlPoint x="80" y="-80"/></pathLayout>
        </path>
        <path name="back" sourcePoint="P2" destinationPoint="P3" maxVelocity="0" maxReverseVelocity="250" locked="false"/>
        <path name="shut" sourcePoint="P1" destinationPoint="P3" maxVelocity="900" maxReverseVelocity="900" locked="true"/>
        <location name="Charger "><link point="P3"/></location>
        <block name="b1"/><block name="b2"/>
        <visualLayout scaleX="50.0" scaleY="50.0"/>
      </model>
      """;

  /** The same bow, in a drawing that is shifted and half the size. */
  static final String OLD_OPENTCS =
      """
      <model version="0.0.2" name="m">
        <point name="P1" xPosition="0" yPosition="0"/><point name="P2" xPosition="4000" yPosition="0"/>
        <path name="bow" sourcePoint="P1" destinationPoint="P2" maxVelocity="1000" maxReverseVelocity="0"/>
        <visualLayout scaleX="50.0" scaleY="50.0">
          <modelLayoutElement visualizedObjectName="P1"><property name="POSITION_X" value="1000"/></modelLayoutElement>
          <modelLayoutElement visualizedObjectName="P2"><property name="POSITION_X" value="3000"/></modelLayoutElement>
          <modelLayoutElement visualizedObjectName="bow">
            <property name="CONN_TYPE" value="BEZIER"/><property name="CONTROL_POINTS" value="20,-40;60,-40"/>
          </modelLayoutElement>
        </visualLayout>
      </model>
      """;

  static final String BUILDING =
      """
      name: b
      lifts: {L: {}}
      levels:
        L1:
          fiducials: [[0, 0, f], [100, 0, g]]
          measurements: [[0, 1, {distance: [3, 5]}]]
          lanes:
            - [1, 2, {bidirectional: [4, true], graph_idx: [2, 0], speed_limit: [3, 0]}]
            - [2, 3, {bidirectional: [4, false], graph_idx: [2, 0], speed_limit: [3, 0.4]}]
            - [0, 3, {graph_idx: [2, 1]}]
          vertices: [[0, 0, 0, ""], [100, 0, 0, 007], [100, 60, 0, no], [40, 60, 0, ""]]
        L2:
          fiducials: [[0, 0, f], [0, 50, g]]
          lanes: [[0, 1, {}]]
          vertices: [[0, 0, 0, a], [30, 0, 0, b]]
      """;

  static final String NAV_GRAPH =
      """
      building_name: b
      levels:
        L1:
          lanes: [[0, 1, &limit {speed_limit: 0.3}], [1, 0, *limit]]
          vertices: [[1.5, -2, {name: a}], [4.5, -2, {name: ''}]]
      """;

  private Samples() {}
}
