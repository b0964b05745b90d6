package org.cplp.simulation.internal.generate;

import java.util.stream.IntStream;
import org.cplp.api.model.Roadmap;

/** A grid of racks with single-lane aisles between them, and an open floor on either side. */
final class Warehouse {
  private static final double CELL = 3;
  private static final int RACK_LENGTH = 6;
  private static final int OPEN_FLOOR = 3;

  private Warehouse() {}

  static Roadmap generate(int rackColumns, int rackRows) {
    int width = 2 * OPEN_FLOOR + rackColumns * (RACK_LENGTH + 1) - 1;
    Roadmap.Builder builder = Roadmap.builder();
    for (int row = 0; row <= 3 * rackRows; row++) {
      for (int column = 0; column < width; column++) {
        boolean rack =
            row % 3 != 0
                && column >= OPEN_FLOOR
                && column < width - OPEN_FLOOR
                && (column - OPEN_FLOOR) % (RACK_LENGTH + 1) < RACK_LENGTH;
        if (!rack) {
          int vertex = builder.vertex(column + "," + row, CELL * column, CELL * row);
          IntStream.of(
                  builder.vertexNamed((column - 1) + "," + row),
                  builder.vertexNamed(column + "," + (row - 1)))
              .filter(other -> other >= 0)
              .forEach(other -> builder.lane(other, vertex));
        }
      }
    }
    return builder.build();
  }
}
