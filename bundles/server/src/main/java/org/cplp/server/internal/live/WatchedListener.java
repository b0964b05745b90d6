package org.cplp.server.internal.live;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import org.cplp.api.site.SiteListener;

/** Passes on an {@link Error} of a listener, which a site would only log. */
final class WatchedListener {
  private WatchedListener() {}

  /**
   * @param errors hears of it before the listener gets another event
   */
  static SiteListener of(SiteListener listener, Consumer<Throwable> errors) {
    return (SiteListener)
        Proxy.newProxyInstance(
            SiteListener.class.getClassLoader(),
            new Class<?>[] {SiteListener.class},
            (proxy, method, arguments) -> {
              try {
                return method.invoke(listener, arguments);
              } catch (InvocationTargetException e) {
                Throwable thrown = requireNonNull(e.getCause());
                if (thrown instanceof Error) {
                  errors.accept(thrown);
                }
                throw thrown;
              }
            });
  }
}
