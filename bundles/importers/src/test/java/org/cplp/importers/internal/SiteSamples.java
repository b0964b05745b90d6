package org.cplp.importers.internal;

import java.util.List;

/** Small files that have floors, types or facilities. */
final class SiteSamples {
  static final String TOWER =
      """
      building_name: tower
      lifts: {hoist: {}}
      levels:
        G:
          lanes: [[0, 1, {is_bidirectional: true, door_name: shutter}], [1, 2, {is_bidirectional: true, mutex: lock}]]
          vertices: [[0, 0, {name: dock, is_charger: true, is_parking_spot: true}], [3, 0, {name: gate, is_passthrough_point: true}], [6, 0, {name: low, lift: hoist}]]
        U:
          lanes: [[0, 1, {is_bidirectional: true}], [1, 2, {is_bidirectional: true, graph_idx: 1}]]
          vertices: [[6, 0, {name: high, lift: hoist}], [0, 0, {name: store}], [0, 4, {name: nook}]]
      """;

  static final String RMF_SITE =
      """
      {"format_version": "0.1",
       "levels": {"1": {"properties": {"name": "G"},
         "anchors": {"2": {"Translate2D": [0, 0]}, "3": {"Translate2D": [5, 0]}, "4": {"Translate2D": [5, 4]}}}},
       "navigation": {"guided": {"graphs": {"9": {"name": "main"}},
         "lanes": {"5": {"anchors": [2, 3], "graphs": "All", "forward": {"speed_limit": 0.4}},
                   "6": {"anchors": [3, 4], "graphs": {"Only": [9]}, "reverse": "Disable"}},
         "locations": {"7": {"anchor": 2, "name": "dock", "tags": ["Charger"]}}}}}
      """;

  static final String NAV2 =
      """
      {"type": "FeatureCollection", "features": [
       {"properties": {"id": 7, "startid": 1, "endid": 2, "metadata": {"speed_limit": 50}}, "geometry": {"type": "MultiLineString"}},
       {"properties": {"id": 8, "startid": 2, "endid": 1, "operations": {"open": {}}}, "geometry": {"type": "MultiLineString"}},
       {"properties": {"id": 1}, "geometry": {"type": "Point", "coordinates": [0, 0]}},
       {"properties": {"id": 2}, "geometry": {"type": "Point", "coordinates": [4, 1.5]}}]}
      """;

  static final String PLANT =
      """
      <model version="7.0.0" name="m">
        <point name="P1" positionX="0" positionY="0" type="PARK_POSITION"/>
        <point name="P2" positionX="4000" positionY="0" type="REPORT_POSITION"/>
        <point name="P3" positionX="8000" positionY="0" type="HALT_POSITION"/>
        <path name="west" sourcePoint="P1" destinationPoint="P2" maxVelocity="1000" maxReverseVelocity="1000"/>
        <path name="east" sourcePoint="P2" destinationPoint="P3" maxVelocity="1000" maxReverseVelocity="1000"/>
        <vehicle name="fork" maxVelocity="800"><boundingBox length="1600" width="1200"/></vehicle>
        <vehicle name="cart" maxVelocity="1500"><boundingBox length="800" width="600"/></vehicle>
        <locationType name="socket"><allowedOperation name="CHARGE"/></locationType>
        <location name="S" type="socket"><link point="P3"/></location>
        <block name="lock" type="SINGLE_VEHICLE_ONLY"><member name="east"/></block>
      </model>
      """;

  static final String RHCR_MAP = "2,3\n1\n1\n100\nr.@\ne..\n";

  static final String RHCR_GRID =
      """
      Grid size (x, y)
      2,2
      id,type,station,x,y,weight_to_NORTH,weight_to_WEST,weight_to_SOUTH,weight_to_EAST,weight_for_WAIT
      0,Induct,in,0,0,1,inf,inf,3,1
      1,Travel,None,0,1,inf,inf,1,inf,1
      2,Travel,None,1,0,inf,inf,inf,inf,1
      3,Obstacle,None,1,1,inf,inf,inf,inf,inf
      """;

  static final List<String> ALL = List.of(TOWER, RMF_SITE, NAV2, PLANT, RHCR_MAP, RHCR_GRID);

  private SiteSamples() {}
}
