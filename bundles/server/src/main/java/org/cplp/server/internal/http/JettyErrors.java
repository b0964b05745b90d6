package org.cplp.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.felix.http.jetty.ConnectorFactory;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.LocalConnector;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/**
 * Has Jetty answer in JSON the requests that it refuses before they reach a route. Felix shows its
 * server only to factories of connectors, so this is one; its connector opens no socket.
 */
public final class JettyErrors implements ConnectorFactory {
  private JettyErrors() {}

  public static ServiceRegistration<?> register(BundleContext context) {
    return context.registerService(ConnectorFactory.class, new JettyErrors(), null);
  }

  @Override
  public Connector createConnector(org.eclipse.jetty.server.Server server) {
    server.setErrorHandler(JettyErrors::answer);
    return new LocalConnector(server);
  }

  private static boolean answer(Request request, Response response, Callback callback) {
    Problem problem =
        new Problem(
            response.getStatus(),
            "the request cannot be read: " + request.getAttribute(ErrorHandler.ERROR_MESSAGE));
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, Problem.TYPE + ";charset=utf-8");
    response.write(true, UTF_8.encode(problem.toJson().toString()), callback);
    return true;
  }
}
