package org.cplp.vda5050.internal.message;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;

/**
 * A major version of the standard. Version 3 has other names for much that it shares with version
 * 2.
 */
public enum Edition {
  V2("2.0.0", "2\\.[01](\\.\\d+)?", "SS"),
  V3("3.0.0", "3\\.0(\\.\\d+)?", "SSS");

  private static final Map<String, String> RENAMED =
      Map.ofEntries(
          Map.entry("agvPosition", "mobileRobotPosition"),
          Map.entry("positionInitialized", "localized"),
          Map.entry("batteryState", "powerSupply"),
          Map.entry("batteryCharge", "stateOfCharge"),
          Map.entry("eStop", "activeEmergencyStop"),
          Map.entry("maxSpeed", "maximumSpeed"),
          Map.entry("maxRotationSpeed", "maximumRotationSpeed"),
          Map.entry("maxHeight", "maximumMobileRobotHeight"),
          Map.entry("minHeight", "minimumLoadHandlingDeviceHeight"),
          Map.entry("rotationAllowed", "reachOrientationBeforeEntering"),
          Map.entry("initPosition", "initializePosition"),
          Map.entry("speedMax", "maximumSpeed"),
          Map.entry("angularSpeedMax", "maximumAngularSpeed"),
          Map.entry("maxArrayLens", "maximumArrayLengths"),
          Map.entry("maxStringLens", "maximumStringLengths"),
          Map.entry("msgLen", "maximumMessageLength"),
          Map.entry("idLen", "maximumIdLength"),
          Map.entry("loadIdLen", "maximumLoadIdLength"),
          Map.entry("set", "envelope2dId"),
          Map.entry("minOrderInterval", "minimumOrderInterval"),
          Map.entry("agvActions", "mobileRobotActions"),
          Map.entry("agvGeometry", "mobileRobotGeometry"),
          Map.entry("polygonPoints", "vertices"));

  /** What is spoken until the robot has named its own version. */
  public final String firstVersion;

  private final String versions;
  private final String fraction;

  Edition(String firstVersion, String versions, String fraction) {
    this.firstVersion = firstVersion;
    this.versions = versions;
    this.fraction = fraction;
  }

  /** Returns this edition's word for one of version 2. */
  public String word(String inVersion2) {
    return this == V2 ? inVersion2 : RENAMED.getOrDefault(inVersion2, inVersion2);
  }

  /**
   * Returns this edition's value for a field of version 2. One flag has come to mean its opposite.
   */
  public Object value(String field, Object inVersion2) {
    return this == V3 && field.equals("rotationAllowed")
        ? (Object) inVersion2.equals(false)
        : inVersion2;
  }

  boolean covers(String version) {
    return version.matches(versions);
  }

  public DateTimeFormatter timestamps() {
    return DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss." + fraction + "'Z'", Locale.ROOT)
        .withZone(ZoneOffset.UTC);
  }
}
