package org.cplp.importers.internal.grid;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;

/** Free and blocked cells. As a roadmap, a cell is named "column,row", and row 0 is at the top. */
record Grid(int width, List<BitSet> freeByRow) {
  /** Cells this many radii apart let robots follow each other round corners at full speed. */
  private static final double RADII_PER_CELL = 3;

  private static final String LIMIT_PROPERTY = "cplp.maxCells";
  private static final int DEFAULT_LIMIT = 4_000_000;
  private static final int BYTES_PER_CELL = 500;

  static String name(int column, int row) {
    return column + "," + row;
  }

  int height() {
    return freeByRow.size();
  }

  /** Returns the grid with no agents. Its cells follow the radius, so that needs no warning. */
  static Fleet fleet(ReadOptions options) {
    return new Fleet(options.radius().orElse(1), options.speed().orElse(1));
  }

  static double cellSize(ReadOptions options) {
    return options.positive(ReadOptions.CELL).orElse(RADII_PER_CELL * fleet(options).radius());
  }

  Instance toInstance(ReadOptions options) {
    return new Instance(toBuilder(options).build(), fleet(options), List.of(), List.of());
  }

  Roadmap.Builder toBuilder(ReadOptions options) {
    int limit = Integer.getInteger(LIMIT_PROPERTY, DEFAULT_LIMIT);
    long cells = freeByRow.stream().mapToLong(BitSet::cardinality).sum();
    if (cells > limit) {
      throw new InvalidInputException(
          "the grid has more free cells than the limit of "
              + limit
              + "; raise it with JAVA_OPTS=-D"
              + LIMIT_PROPERTY
              + "=N");
    }
    HeapLimit.check(
        String.format(Locale.ROOT, "%,d free cells", cells), (double) cells * BYTES_PER_CELL);
    double cell = cellSize(options);
    boolean diagonals = options.text(ReadOptions.DIAGONALS).isPresent();
    Roadmap.Builder builder = Roadmap.builder();
    for (int row = 0; row < height(); row++) {
      for (int column = freeByRow.get(row).nextSetBit(0);
          column >= 0;
          column = freeByRow.get(row).nextSetBit(column + 1)) {
        int vertex = builder.vertex(name(column, row), cell * column, cell * (height() - 1 - row));
        join(builder, vertex, column - 1, row);
        join(builder, vertex, column, row - 1);
        for (int side = column - 1; diagonals && side <= column + 1; side += 2) {
          if (isFree(side, row) && isFree(column, row - 1)) {
            join(builder, vertex, side, row - 1);
          }
        }
      }
    }
    return builder;
  }

  private void join(Roadmap.Builder builder, int vertex, int column, int row) {
    if (isFree(column, row)) {
      builder.lane(vertex, builder.vertexNamed(name(column, row)));
    }
  }

  private boolean isFree(int column, int row) {
    return column >= 0 && row >= 0 && freeByRow.get(row).get(column);
  }
}
