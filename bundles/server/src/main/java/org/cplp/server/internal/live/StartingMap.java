package org.cplp.server.internal.live;

import java.util.Optional;
import java.util.function.Consumer;
import org.cplp.api.internal.LiveService;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.server.internal.store.AuditLog;
import org.cplp.server.internal.store.Maps;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;

/**
 * Decides which map a data folder carries on with, given the file that the service is started on.
 */
record StartingMap(MapFiles files, LiveService.Options options, Consumer<String> notes) {
  Instance choose(Sql sql, Instance file) {
    StoredSite.checkRobots(sql, options);
    String text = files.write(file);
    Maps.Row current = Maps.current(sql);
    Optional<String> stored = Maps.text(sql, current.number());
    boolean isSameFile = Digests.ofText(text).equals(SiteValues.text(sql, SiteValues.MAP_FILE));
    SiteValues.set(sql, SiteValues.MAP_FILE, Digests.ofText(text));
    if (isSameFile && !stored.orElseThrow().equals(text)) {
      notes.accept(
          "the map was changed while the site ran, so that map is used; upload the file to go back to it");
      return files.read(stored.orElseThrow());
    }
    if (Digests.ofGeometry(file).equals(SiteValues.text(sql, SiteValues.MAP))) {
      Maps.put(sql, current, text);
      return file;
    }
    if (stored.isEmpty()) {
      throw new InvalidInputException(
          "it holds the history of another map, radius or speed, which version 1.0 did not store; serve the instance it was made for once, or choose another --data folder");
    }
    MapChange change = new MapChange(sql, files, files.read(stored.get()), file);
    MapChange.Report report = change.report();
    if (!options.acceptsMapChange() || !report.obstacles().isEmpty()) {
      throw new InvalidInputException(describe(report));
    }
    change.apply();
    AuditLog.add(
        sql,
        "administrator",
        "",
        "started on a changed map: " + MapChange.Report.shorten(report.differences()));
    notes.accept("took the changed map: " + MapChange.Report.shorten(report.differences()));
    return file;
  }

  private static String describe(MapChange.Report report) {
    return "it holds the history of another map, radius or speed. In this one: "
        + MapChange.Report.shorten(report.differences())
        + (report.jobs().isEmpty()
            ? ""
            : ". That touches the jobs " + MapChange.Report.shorten(report.jobs()))
        + (report.robots().isEmpty()
            ? ""
            : ". That touches the robots " + MapChange.Report.shorten(report.robots()))
        + (report.obstacles().isEmpty()
            ? ". Give --accept-map-change to carry the jobs and the history over, or choose another --data folder"
            : ". It cannot be taken yet, so serve the old map first: "
                + MapChange.Report.shorten(report.obstacles()));
  }
}
