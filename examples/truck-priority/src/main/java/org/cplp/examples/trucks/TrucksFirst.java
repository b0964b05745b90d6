package org.cplp.examples.trucks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.cplp.api.model.Task;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TaskPriority;
import org.osgi.service.component.annotations.Component;

/**
 * Jobs that end at a dock where a truck is waiting go first. Another program keeps the names of
 * those docks' vertices in {@code trucks.txt}, one to a line.
 */
@Component
@Named("trucks")
public final class TrucksFirst implements TaskPriority {
  private static final double HEAD_START = 900;

  private final Path file;
  private Set<String> docks = Set.of();
  private long version;

  public TrucksFirst() {
    this(Path.of("trucks.txt"));
  }

  TrucksFirst(Path file) {
    this.file = file;
  }

  @Override
  public synchronized double headStart(Task task, Network network) {
    int delivery = task.stops().get(task.stops().size() - 1).vertex();
    return docks.contains(network.roadmap().name(delivery)) ? HEAD_START : 0;
  }

  @Override
  public synchronized long version() {
    Set<String> latest = readDocks();
    if (!latest.equals(docks)) {
      docks = latest;
      version++;
    }
    return version;
  }

  private Set<String> readDocks() {
    try {
      return Files.readString(file)
          .replace("\uFEFF", "")
          .lines()
          .map(String::strip)
          .collect(Collectors.toSet());
    } catch (NoSuchFileException noTrucks) {
      return Set.of();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file, e);
    }
  }
}
