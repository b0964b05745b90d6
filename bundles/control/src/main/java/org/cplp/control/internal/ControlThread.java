package org.cplp.control.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.driver.RobotMessage;
import org.cplp.api.internal.Traces;
import org.cplp.api.model.Quantities;
import org.jspecify.annotations.Nullable;

/** Runs a fleet controller on a thread of its own, and lets other threads take turns with it. */
final class ControlThread implements RobotControl {
  private static final long POLL_MILLIS = 5;

  private final FleetController controller;
  private final Consumer<String> warnings;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread daemon = new Thread(work, "cplp-fleet");
            daemon.setDaemon(true);
            return daemon;
          });
  private final Future<?> ticks;
  private String failure = "";
  private volatile Optional<String> fault;

  ControlThread(FleetController controller, Consumer<String> warnings) {
    this.controller = controller;
    this.warnings = warnings;
    fault = controller.fault();
    ticks = thread.scheduleWithFixedDelay(this::tick, 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  @Override
  public List<RobotStatus> robots() {
    return ask(controller::robots);
  }

  @Override
  public void command(String robot, Command command) {
    ask(
        () -> {
          controller.command(
              Quantities.present("the robot", robot), Quantities.present("the command", command));
          return true;
        });
  }

  @Override
  public Set<String> pauseAll() {
    return ask(controller::pauseAll);
  }

  @Override
  public void resumeAll() {
    ask(
        () -> {
          controller.resumeAll();
          return true;
        });
  }

  @Override
  public List<String> incidents() {
    return controller.incidents();
  }

  @Override
  public CompletionStage<Throwable> failure() {
    return controller.failure();
  }

  @Override
  public List<RobotMessage> messages(String robot) {
    return ask(() -> controller.messages(Quantities.present("the robot", robot)));
  }

  /** Answers without waiting for the thread, which may be waiting for a planner call. */
  @Override
  public Optional<String> fault() {
    return fault;
  }

  @Override
  public void close() {
    if (ticks.cancel(false)) {
      CompletableFuture.runAsync(controller::close, thread).join();
      thread.shutdown();
    }
  }

  private void tick() {
    String before = failure;
    try {
      controller.tick();
      failure = "";
      fault = controller.fault();
    } catch (Throwable e) {
      // Whatever escaped here would end all further ticks.
      reportIfFatal(e);
      failure = "steering the robots failed: " + Traces.describe(e, controller.link());
      fault = Optional.of(failure);
      if (!failure.equals(before)) {
        warnings.accept(failure + "\n" + Traces.full(e));
      }
    }
  }

  private <T> T ask(Supplier<T> question) {
    try {
      return CompletableFuture.supplyAsync(question, thread).join();
    } catch (CompletionException e) {
      reportIfFatal(e.getCause());
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private void reportIfFatal(@Nullable Throwable thrown) {
    if (thrown instanceof VirtualMachineError && !(thrown instanceof StackOverflowError)) {
      controller.failure().complete(thrown);
    }
  }
}
