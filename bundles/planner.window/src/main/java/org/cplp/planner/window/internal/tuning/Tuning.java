package org.cplp.planner.window.internal.tuning;

/**
 * The figures that steer the window planner, each with its reason. Times and costs are in typical
 * moves unless they say otherwise. They are constants so that the searches can inline them.
 */
public final class Tuning {
  /**
   * Seconds. Times that differ by less are the same. This is far below the padding of the conflict
   * table.
   */
  public static final double EPSILON = 1e-7;

  // The window

  /**
   * How far the window reaches beyond what a step commits. Longer tails are dearer to search, and
   * are soon replanned anyway.
   */
  public static final int MOVES_BEYOND = 2;

  /**
   * The window grows by this many half turns, so that a robot can turn round and make way within
   * it.
   */
  public static final double WINDOW_PER_HALF_TURN = 1.5;

  /**
   * A step commits at most this many moves. On a large floor trips are long, so a robot loses
   * little by waiting that long for its next stop.
   */
  public static final int MAX_STRIDE = 3;

  /** The stride is the square root of the vertices over this, since trips grow with that root. */
  public static final int VERTICES_FOR_STRIDE = 4000;

  /** How many cuts through the floor take turns, so that no robot is always at a border. */
  public static final int CUTS = 6;

  // The weight of an agent's loss

  /**
   * The most that an agent's number adds. It decides which of two equal agents backs out of a lane.
   */
  public static final double TIE_WEIGHT = 0.1;

  /** What each move without headway adds, so that a robot that is held up wins in the end. */
  public static final double STALL_WEIGHT = 0.03;

  /**
   * An agent this far from its stop gets half the extra weight of one that is there. Finishing
   * frees space.
   */
  public static final double NEAR_MOVES = 10;

  /**
   * With turning, chance spreads the weight of stalls over this many doublings. Backing out of a
   * dead end is so dear that only a far weightier robot can demand it.
   */
  public static final double LUCK_DOUBLINGS = 8;

  /** How long such a draw holds: long enough to back out. */
  public static final double LUCK_MOVES = 12;

  /**
   * A head start far beyond the others' adds up to this much. So such an agent outweighs a short
   * chain of others.
   */
  public static final double URGENCY_WEIGHT = 7;

  /**
   * Seconds of head start beyond the median that bring half of that weight: one unit of a job's
   * priority.
   */
  public static final double URGENCY_SECONDS = 120;

  /**
   * A robot is short of charge once it could spare fewer moves than this on its way to a charger.
   */
  public static final double SHORT_MOVES = 20;

  /** What having none to spare adds, so that others go round such a robot. */
  public static final double SHORTAGE_WEIGHT = 4;

  /** The same for a robot with no stop, whose driving otherwise costs little. */
  public static final double IDLE_SHORTAGE_WEIGHT = 20;

  /**
   * No robot is pushed below its reserve and this many moves. It needs them to leave a charger's
   * doorway.
   */
  public static final double KEPT_MOVES = 4;

  // Losses

  /**
   * How much less a loss counts at the window's end than at its start, since later calls may yet
   * avoid it.
   */
  public static final double DISCOUNT = 0.3;

  /** What a second of driving costs an agent with no stop, so that it moves only to make way. */
  public static final double IDLE_DRIVING = 0.2;

  /**
   * The loss of a move that a new stop has made unfit. It is finite, so that any other tail counts
   * as a gain.
   */
  public static final double FORBIDDEN = 1e4;

  // Searching for tails

  /** The nodes of one search. They lie in arrays that are made once. */
  public static final int MAX_NODES = 1024;

  /** How far chance and depth may change the order of nodes, so that attempts differ. */
  public static final double TIE_BREAK = 0.05;

  /**
   * What displacing someone adds to the order, so that an equal tail that disturbs no one goes
   * first.
   */
  public static final double DISPLACEMENT = 0.1;

  /**
   * The most robots that one chain displaces. Longer chains seldom pay within the steps of an
   * attempt.
   */
  public static final int MAX_CHAIN = 12;

  /**
   * How many tails that displace someone one agent tries, so that a chain does not spend all steps
   * near its start.
   */
  public static final int MAX_TRIES = 4;

  /** A smaller gain is rounding. */
  public static final double LEAST_GAIN = 1e-6;

  /**
   * The search steps to extend one tail by a move, with all its displacements. Every agent gets
   * them in every step.
   */
  public static final int EXTENSION_STEPS = 100;

  /** The same for replanning a whole tail, which has more to choose from. */
  public static final int REPLAN_STEPS = 200;

  /**
   * An agent that has long been held up gets up to this many times those steps, for longer chains.
   */
  public static final int MAX_EFFORT = 8;

  /**
   * A follower needs 1.41 times the headway round a right angle. Sharper turns are listed as
   * conflicts of their own.
   */
  public static final double CORNER_ALLOWANCE = 1.5;

  // Robots that run by precedence

  /**
   * With whole lanes, a chain of robots takes as many moves to make way as it is long. So the
   * window reaches further.
   */
  public static final int MOVES_BEYOND_WITH_GAPS = 3;

  /**
   * An attempt gives such a chain up to this many moves' notice. Most that start at once would
   * fail.
   */
  public static final double GAP_DRAWS = 2;

  /**
   * How far the window may get ahead of a robot. More rides out delays, but a robot then learns of
   * its next stop later.
   */
  public static final double MOST_LAG = 3.5;

  /**
   * The share of the robots that may lag further, so that a large fleet does not keep the pace of
   * its unluckiest.
   */
  public static final double LAGGING_SHARE = 0.1;

  /**
   * A robot that lags this far gets no more moves until it has caught up, and no longer holds up
   * the window.
   */
  public static final double HOLDING_LAG = 6.5;

  /**
   * A robot counts as standing once its step is overdue by this many of the fleet's usual steps. A
   * queue behind it grows meanwhile.
   */
  public static final double STANDING_STEPS = 4;

  /**
   * The window moves on after this many steps' time, however many robots lag. They then soon count
   * as standing.
   */
  public static final double MOST_PATIENCE = 2.5;

  /**
   * The share of a step's moves that must be done before the next step. Sooner, the window would
   * run ahead of all.
   */
  public static final double LEADING_SHARE = 0.2;

  /**
   * How often in a step's time the robots' progress is looked at. Half of one such wait is lost.
   */
  public static final double LOOKS_PER_STEP = 16;

  /**
   * Each robot of a train adds its delay to the last one's. So trains are cut to this length, and
   * as much longer as robots are punctual.
   */
  public static final double SHORTEST_TRAIN = 3;

  /** A train may be longer by this, divided by the share by which steps take too long. */
  public static final double TRAIN_PER_PUNCTUALITY = 1.5;

  /** The weight of the newest step in the mean time that steps take. */
  public static final double PACE_WEIGHT = 0.1;

  /** With whole lanes, searches get this many times the steps, since few attempts succeed. */
  public static final int EFFORT_WITH_GAPS = 3;

  /**
   * With whole lanes waits are usual, and stalls weigh this share. More makes robots push into
   * jams.
   */
  public static final double STALL_SHARE_WITH_GAPS = 0.17;

  // Improvement

  /**
   * The improver's search steps in one simulated call, unless the user has set a budget. More gain
   * about 2%.
   */
  public static final int IMPROVEMENT_STEPS = 14_000;

  /** The same with turning or late robots, where most attempts fail. */
  public static final int HARD_IMPROVEMENT_STEPS = 48_000;

  /** Those steps do for this many agents under way. */
  public static final int AGENTS_COVERED = 2000;

  /** What each further agent adds, so that a large fleet still gets a look at each. */
  public static final int STEPS_PER_FURTHER_AGENT = 50;

  /** A live call asks the improver up to this many times. After that it gains next to nothing. */
  public static final int MAX_LIVE_TURNS = 10;

  // Guides

  /**
   * The time in which a route's share of the flows fades to a third: about two trips on a small
   * floor.
   */
  public static final double FLOW_MEMORY = 50;

  /** Flows are averaged over at least this time, or the first few routes would count as a flood. */
  public static final double LEAST_FLOW_SPAN = 10;

  /**
   * Prices are renewed once this share of the fleet has had new routes. Each pricing reads the
   * whole roadmap.
   */
  public static final double REPRICED_SHARE = 1.0 / 16;

  /** At one price, more agents than this would crowd the same cheap lanes. */
  public static final int MOST_AT_ONE_PRICE = 64;

  /**
   * How often the first agents are routed in advance, so that lanes have formed before anyone
   * drives.
   */
  public static final int WARM_UP_PASSES = 4;

  /** The most vertices that this may search, so that the first call ends on a large floor. */
  public static final int WARM_UP_VERTICES = 10_000_000;

  /** A trip in traffic takes about this many times as long as alone. */
  public static final double SLOWDOWN = 1.3;

  /** A robot that stops for longer is worth going round. */
  public static final double LONG_STOP = 15;

  /** After this time without headway, an agent looks for a way round such robots. */
  public static final double HELD_UP = 2;

  /**
   * The longest detour that is made round a robot in a long stop. Beyond that, costs would drown in
   * rounding.
   */
  public static final double MOST_FOR_A_STOP = 200;

  /** The least that an edge costs, so that a route always leads nearer. */
  public static final double LEAST_EDGE_COST = 0.01;

  /**
   * A wait takes on this much of its edges' surcharge. Below 1, a robot would rather block a busy
   * place than step aside.
   */
  public static final double WAIT_SURCHARGE = 1.2;

  /** With up to this many states a field keeps everything, since it then takes only 32 kB. */
  public static final int SMALL_FIELD = 8192;

  /** How far from its route a larger field keeps costs. Robots are seldom pushed further. */
  public static final int CORRIDOR = 20;

  /**
   * An edge of a proposed way costs this share of its price. Less makes robots queue on that way.
   */
  public static final double PROPOSED_SHARE = 0.7;

  // Jams

  /**
   * A robot is held up after this many steps without headway. The last step's headway is not yet
   * known.
   */
  public static final double HELD_UP_STEPS = 1.5;

  /** The same by precedence, where short waits are usual. */
  public static final double HELD_UP_STEPS_WHEN_LATE = 3;

  /** The same with whole lanes, where every start takes a wait. */
  public static final double HELD_UP_STEPS_WITH_GAPS = 5;

  /** How long a hold-up is remembered: about as long as a jam takes to clear. */
  public static final double JAM_MEMORY = 30;

  /** What it costs to enter a vertex where an agent is always held up. */
  public static final double JAM_COST = 6;

  /** How far an agent looks for jams. One that is further off may be gone by then. */
  public static final int EDGES_AHEAD = 100;

  /** An agent looks once in this many steps, which spreads the work. */
  public static final int STEPS_BETWEEN_LOOKS = 10;

  /** The cost of jams ahead that pays for a new search. */
  public static final double WORTH_A_SEARCH = 10;

  /** How many agents one step sends round jams. Each costs a search of the roadmap. */
  public static final int MOST_REROUTED = 256;

  private Tuning() {}
}
