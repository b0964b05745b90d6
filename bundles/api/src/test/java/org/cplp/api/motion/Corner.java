package org.cplp.api.motion;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;

/** Lanes of 10 m from a east to b and c, and from c north to d. */
final class Corner {
  static final int A = 0;
  static final int B = 1;
  static final int C = 2;
  static final int D = 3;
  static final RobotType PLAIN = new RobotType(1, 1);

  final Roadmap roadmap;
  final MotionModel model;

  /** If there is a charger, it must be at a. */
  Corner(RobotType type, Consumer<Facilities.Builder> facilities) {
    Roadmap.Builder builder = Roadmap.builder();
    builder.vertex("a", 0, 0);
    builder.vertex("b", 10, 0);
    builder.vertex("c", 20, 0);
    builder.vertex("d", 20, 10);
    builder.lane(A, B);
    builder.lane(B, C);
    builder.lane(C, D);
    facilities.accept(builder.facilities());
    roadmap = builder.build().layered(List.of("robot"));
    model = MotionModel.of(roadmap, new Fleet(1, 1, Map.of("robot", type)), vertex -> 10 * vertex);
  }

  int edge(MotionState state, int target) {
    return roadmap.edgeBetween(state.vertex(), target);
  }

  double earliest(MotionState state, int target) {
    return model.earliestDeparture(state, edge(state, target));
  }

  String refusal(MotionState state, int target, double departure) {
    return model.refusal(state, edge(state, target), departure).orElse("");
  }

  /** Drives to each vertex in turn, as early as the model allows. */
  MotionState drive(MotionState state, int... targets) {
    for (int target : targets) {
      double departure = earliest(state, target);
      model.drive(state, edge(state, target), departure, departure + 10);
    }
    return state;
  }
}
