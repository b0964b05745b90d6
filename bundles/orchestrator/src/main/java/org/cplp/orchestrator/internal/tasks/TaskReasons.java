package org.cplp.orchestrator.internal.tasks;

/** The reasons that both dispatch and execution give for a blocked task. */
public final class TaskReasons {
  private TaskReasons() {}

  public static String halted(String robot, String cause) {
    return "robot " + robot + " has stopped: " + cause;
  }
}
