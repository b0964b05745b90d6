package org.cplp.server.internal.map;

import java.util.Optional;
import java.util.function.Consumer;
import org.cplp.api.internal.LiveService;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.server.internal.convert.Digests;
import org.cplp.server.internal.convert.StoredSite;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.tables.AuditLog;
import org.cplp.server.internal.tables.Maps;

/**
 * Decides which map a data folder carries on with, given the file that the service is started on.
 */
public record StartingMap(MapFiles files, LiveService.Options options, Consumer<String> notes) {
  /** The stored value that says how the map file was read. Versions 1.0 and 1.1 stored none. */
  private static final String READING = "mapReading";

  /** Raise it when a release reads a file in another way, and extend {@link EarlierReading}. */
  private static final int THIS_READING = 1;

  private static final String EDITED =
      "the map was changed while the site ran, so that map is used; upload the file to go back to it";

  public Instance choose(Sql sql, Instance file) {
    StoredSite.checkRobots(sql, options);
    String text = files.write(file);
    Optional<String> stored = Maps.text(sql, Maps.current(sql).number());
    String lastFile = SiteValues.text(sql, SiteValues.MAP_FILE);
    if (stored.isEmpty() || stored.get().equals(text)) {
      if (!Digests.ofGeometry(file).equals(SiteValues.text(sql, SiteValues.MAP))) {
        throw new InvalidInputException(
            "it holds the history of another map, radius or speed, which version 1.0 did not store; serve the instance it was made for once, or choose another --data folder");
      }
      return keepHistory(sql, file);
    }
    Instance inUse = files.read(stored.get());
    if (Digests.ofText(text).equals(lastFile)) {
      return keepEdits(sql, inUse, file);
    }
    return SiteValues.number(sql, READING) < THIS_READING
        ? afterUpgrade(sql, inUse, file, lastFile)
        : takeChange(sql, inUse, file);
  }

  private Instance takeChange(Sql sql, Instance inUse, Instance file) {
    MapChange change = new MapChange(sql, new ComparedMaps(files, inUse, file));
    MapReport report = change.report();
    if (report.differenceCount() == 0) {
      return keepHistory(sql, file);
    }
    if (!options.acceptsMapChange() || !report.obstacles().isEmpty()) {
      throw new InvalidInputException(
          "it holds the history of another map, radius or speed. "
              + (report.obstacles().isEmpty()
                  ? "Give --accept-map-change to carry the jobs and the history over, or choose another --data folder"
                  : "This one cannot be taken yet, so serve the old map first: " + report.refusal())
              + report.inLines());
    }
    change.apply();
    AuditLog.add(sql, "administrator", "", "started on a changed map: " + report.summary());
    notes.accept("took the changed map" + report.inLines());
    remember(sql, file);
    return file;
  }

  /** A file that has not changed must be taken, although it now gives another map. */
  private Instance afterUpgrade(Sql sql, Instance inUse, Instance file, String lastFile) {
    EarlierReading unedited = new EarlierReading(files, inUse, file);
    if (unedited.isOfSameFile()) {
      if (unedited.joinsFloors()) {
        return joinFloors(sql, unedited, inUse, Optional.of(file));
      }
      MapReport report = new MapChange(sql, new ComparedMaps(files, inUse, file)).report();
      if (report.differenceCount() > 0) {
        notes.accept("this version reads more of the map file: " + report.summary());
      }
      return keepHistory(sql, file);
    }
    Optional<EarlierReading> beforeEdits =
        Maps.all(sql).stream()
            .flatMap(map -> Maps.text(sql, map.number()).stream())
            .filter(text -> Digests.ofText(text).equals(lastFile))
            .findFirst()
            .map(text -> new EarlierReading(files, files.read(text), file));
    if (beforeEdits.isPresent() && !beforeEdits.get().isOfSameFile()) {
      return takeChange(sql, inUse, file);
    }
    notes.accept(
        beforeEdits.isPresent()
            ? "this version reads more of the map file than the edited map holds"
            : "the map file has changed, or this version reads more of it; the history that would tell is dropped");
    if (beforeEdits.filter(EarlierReading::joinsFloors).isEmpty()) {
      return keepEdits(sql, inUse, file);
    }
    notes.accept(EDITED);
    return joinFloors(sql, beforeEdits.get(), inUse, Optional.empty());
  }

  /**
   * Where that cannot be done yet, the site runs as it did, and the next start tries again.
   *
   * @param next the map to go on with; empty for the one in use, on its new floors
   */
  private Instance joinFloors(
      Sql sql, EarlierReading reading, Instance inUse, Optional<Instance> next) {
    String obstacle;
    try {
      Instance joined = reading.withFloorsJoined(inUse);
      MapChange change = new MapChange(sql, new ComparedMaps(files, joined, next.orElse(joined)));
      obstacle = change.report().refusal();
      if (obstacle.isEmpty()) {
        change.apply();
        AuditLog.add(sql, "administrator", "", "joined the layouts that share a map");
        notes.accept("layouts that share a mapId are now one floor");
        remember(sql, reading.file());
        return next.orElse(joined);
      }
    } catch (InvalidInputException e) {
      obstacle = String.valueOf(e.getMessage());
    }
    notes.accept(
        "layouts that share a mapId are one floor, but their robots are not yet kept apart, since "
            + obstacle
            + ". Put that right, and start the service again");
    return inUse;
  }

  /** The file's map has the vertices and edges that are stored, so nothing need be carried over. */
  private Instance keepHistory(Sql sql, Instance file) {
    Maps.put(sql, Maps.current(sql), files.write(file));
    remember(sql, file);
    return file;
  }

  private Instance keepEdits(Sql sql, Instance inUse, Instance file) {
    notes.accept(EDITED);
    remember(sql, file);
    return inUse;
  }

  private void remember(Sql sql, Instance file) {
    SiteValues.set(sql, SiteValues.MAP_FILE, Digests.ofText(files.write(file)));
    SiteValues.set(sql, READING, THIS_READING);
  }
}
