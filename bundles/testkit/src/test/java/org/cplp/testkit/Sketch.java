package org.cplp.testkit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.model.Visit;

/** Builds small instances from polylines on a grid of 3 m cells; a vertex is named "x,y". */
final class Sketch {
  private final Roadmap.Builder builder = Roadmap.builder();
  private final List<Agent> agents = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private double cell = 3;
  private double offset;
  private Fleet fleet = new Fleet(1, 1);

  Sketch cell(double metres) {
    cell = metres;
    return this;
  }

  Sketch offset(double metres) {
    offset = metres;
    return this;
  }

  Sketch fleet(double radius, double speed) {
    fleet = new Fleet(radius, speed);
    return this;
  }

  int at(int x, int y) {
    int vertex = builder.vertexNamed(x + "," + y);
    return vertex >= 0 ? vertex : builder.vertex(x + "," + y, offset + cell * x, offset + cell * y);
  }

  Roadmap.Builder builder() {
    return builder;
  }

  /** Joins the cells along x0, y0, x1, y1, ... both ways. */
  Sketch lane(int... corners) {
    return line(true, corners);
  }

  Sketch oneWay(int... corners) {
    return line(false, corners);
  }

  Sketch room(int x0, int y0, int x1, int y1) {
    IntStream.rangeClosed(x0, x1).forEach(x -> lane(x, y0, x, y1));
    IntStream.rangeClosed(y0, y1).forEach(y -> lane(x0, y, x1, y));
    return this;
  }

  Sketch agent(int x, int y) {
    agents.add(new Agent("r" + agents.size(), at(x, y)));
    return this;
  }

  /** Adds a job at time 0 that only this agent may serve. */
  Sketch send(int agent, int x, int y) {
    return task(Job.through(0, at(x, y)).pinnedTo(agent));
  }

  Sketch visit(int x, int y, double release) {
    return task(new Visit(at(x, y), release));
  }

  Sketch task(Task task) {
    tasks.add(task);
    return this;
  }

  Instance build() {
    return new Instance(builder.build(), fleet, agents, tasks);
  }

  private Sketch line(boolean bothWays, int... corners) {
    for (int i = 0; i + 3 < corners.length; i += 2) {
      int dx = Integer.signum(corners[i + 2] - corners[i]);
      int dy = Integer.signum(corners[i + 3] - corners[i + 1]);
      for (int x = corners[i], y = corners[i + 1];
          x != corners[i + 2] || y != corners[i + 3];
          x += dx, y += dy) {
        if (bothWays) {
          builder.lane(at(x, y), at(x + dx, y + dy));
        } else {
          builder.edge(at(x, y), at(x + dx, y + dy), POSITIVE_INFINITY);
        }
      }
    }
    return this;
  }
}
