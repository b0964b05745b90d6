<model version="7.0.0" name="ring">
  <point name="P1" positionX="0" positionY="0" type="PARK_POSITION"/>
  <point name="P2" positionX="4000" positionY="0" type="REPORT_POSITION"/>
  <point name="P3" positionX="8000" positionY="0" type="HALT_POSITION"/>
  <point name="P4" positionX="4000" positionY="3000" type="HALT_POSITION"/>
  <path name="12" sourcePoint="P1" destinationPoint="P2" maxVelocity="1000" maxReverseVelocity="1000"/>
  <path name="23" sourcePoint="P2" destinationPoint="P3" maxVelocity="1000" maxReverseVelocity="1000"/>
  <path name="34" sourcePoint="P3" destinationPoint="P4" maxVelocity="1000" maxReverseVelocity="1000"/>
  <path name="41" sourcePoint="P4" destinationPoint="P1" maxVelocity="1000" maxReverseVelocity="1000"/>
  <locationType name="socket"><allowedOperation name="CHARGE"/></locationType>
  <location name="S" type="socket"><link point="P3"/></location>
  <block name="lock" type="SINGLE_VEHICLE_ONLY"><member name="34"/></block>
</model>
