package org.cplp.importers.internal.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.locationtech.jts.geom.Coordinate;

/** A rational B-spline. Bézier curves and polylines are special cases. */
public final class Nurbs {
  private static final int MAX_DEGREE = 30;
  private static final int SAMPLES_PER_SPAN = 200;

  private final int degree;
  private final double[] knots;
  private final List<Coordinate> points;
  private final double[] weights;

  public Nurbs(int degree, double[] knots, List<Coordinate> points, double[] weights) {
    this.degree = degree;
    this.knots = knots;
    this.points = points;
    this.weights = weights;
    if (degree < 1 || degree > MAX_DEGREE || points.size() <= degree) {
      throw new InvalidInputException(
          "degree " + degree + " does not fit " + points.size() + " control points");
    }
    if (knots.length != points.size() + degree + 1) {
      throw new InvalidInputException(
          "it has " + knots.length + " knots, but needs " + (points.size() + degree + 1));
    }
    if (IntStream.range(1, knots.length).anyMatch(i -> knots[i] < knots[i - 1])
        || knots[degree] == knots[points.size()]) {
      throw new InvalidInputException("its knots do not ascend");
    }
    if (Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      throw new InvalidInputException("a weight is negative");
    }
  }

  public static Nurbs bezier(List<Coordinate> points) {
    int count = points.size();
    return new Nurbs(
        count - 1,
        IntStream.range(0, 2 * count).mapToDouble(i -> i < count ? 0 : 1).toArray(),
        points,
        DoubleStream.generate(() -> 1).limit(count).toArray());
  }

  /** Returns points along the curve, close together, from its start to its end. */
  public List<Coordinate> sample() {
    List<Coordinate> samples = new ArrayList<>();
    for (int span = degree; span < points.size(); span++) {
      double width = knots[span + 1] - knots[span];
      for (int i = 0; width > 0 && i <= SAMPLES_PER_SPAN; i++) {
        samples.add(at(span, knots[span] + width * i / SAMPLES_PER_SPAN));
      }
    }
    return samples;
  }

  /** De Boor's algorithm, in homogeneous coordinates. */
  private Coordinate at(int span, double parameter) {
    double[][] rows = new double[degree + 1][];
    for (int j = 0; j <= degree; j++) {
      int i = span - degree + j;
      rows[j] =
          new double[] {points.get(i).x * weights[i], points.get(i).y * weights[i], weights[i]};
    }
    for (int round = 1; round <= degree; round++) {
      for (int j = degree; j >= round; j--) {
        double left = knots[span - degree + j];
        double share = (parameter - left) / (knots[span + 1 + j - round] - left);
        for (int axis = 0; axis < 3; axis++) {
          rows[j][axis] = (1 - share) * rows[j - 1][axis] + share * rows[j][axis];
        }
      }
    }
    double[] point = rows[degree];
    return new Coordinate(
        Quantities.coordinate("x", point[0] / point[2]),
        Quantities.coordinate("y", point[1] / point[2]));
  }
}
