package org.cplp.systest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.concurrent.Semaphore;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.hooks.service.FindHook;
import org.osgi.framework.launch.Framework;

/**
 * A plug-in that holds the command where it looks for the service {@code hold.at}, and makes the
 * file {@code held}. Once the process is ending, it lets the command run to its end: before the
 * built-in bundles stop, or after that if {@code hold.longer} is set.
 */
public final class HoldingActivator implements BundleActivator, FindHook {
  private final Thread command = Thread.currentThread();
  private final Semaphore released = new Semaphore(0);
  private boolean wasHeld;

  @Override
  public void start(BundleContext context) {
    context.registerService(FindHook.class, this, null);
    Bundle framework = context.getBundle(0);
    if (Boolean.getBoolean("hold.longer")) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> releaseAfter((Framework) framework)));
    }
  }

  @Override
  public void find(
      BundleContext context,
      String name,
      String filter,
      boolean all,
      Collection<ServiceReference<?>> found) {
    if (Thread.currentThread().equals(command)
        && !wasHeld
        && System.getProperty("hold.at").equals(name)) {
      wasHeld = true;
      try {
        Files.createFile(Path.of("held"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      released.acquireUninterruptibly();
    }
  }

  /** Plug-ins stop before the built-in bundles. */
  @Override
  public void stop(BundleContext context) throws InterruptedException {
    if (!Boolean.getBoolean("hold.longer")) {
      release();
    }
  }

  private void releaseAfter(Framework framework) {
    try {
      framework.waitForStop(0);
      release();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A command that calls {@code System.exit} now never ends, so that counts as its end too. */
  private void release() throws InterruptedException {
    released.release();
    while (command.isAlive() && !isExiting()) {
      command.join(20);
    }
  }

  private boolean isExiting() {
    for (StackTraceElement frame : command.getStackTrace()) {
      if (frame.getClassName().equals("java.lang.Shutdown")) {
        return true;
      }
    }
    return false;
  }
}
