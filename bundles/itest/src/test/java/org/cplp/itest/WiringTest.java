package org.cplp.itest;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.cplp.itest.Framework.CONTEXT;
import static org.cplp.itest.Framework.DEFAULT;
import static org.cplp.itest.Framework.active;
import static org.cplp.itest.Framework.await;
import static org.cplp.itest.Framework.bundle;
import static org.cplp.itest.Framework.service;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.cplp.api.io.Formats;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.planning.TaskPriority;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Simulator;
import org.cplp.api.simulation.Verifier;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.Sites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LogReaderService;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;

@Timeout(120)
class WiringTest {
  private static final String PID = "org.cplp.orchestrator";

  private final Sites sites = service(Sites.class);

  @ParameterizedTest
  @EnumSource(Profile.class)
  void anInstanceIsPlannedByServicesFromSeparateBundles(Profile profile) {
    Instance instance = Framework.warehouse(40, 200);
    Run run =
        service(Simulator.class)
            .run(instance, Settings.of(profile), POSITIVE_INFINITY, new SiteListener() {});
    assertEquals(40, run.summary().completed());
    assertEquals(Optional.empty(), service(Verifier.class).violation(instance, run.plan()));
    assertEquals(
        ServiceKind.values().length,
        sites.services(Settings.of(profile)).stream()
            .filter(ServiceInfo::active)
            .map(ServiceInfo::bundle)
            .distinct()
            .count());
  }

  @Test
  void bundlesMeetOnlyThroughTheApi() {
    for (Bundle bundle : CONTEXT.getBundles()) {
      if (bundle.getSymbolicName().startsWith("org.cplp.") && !bundle.equals(CONTEXT.getBundle())) {
        assertEquals(
            "CPLP",
            bundle.getHeaders().get(Constants.BUNDLE_VENDOR),
            "workspace.bnd did not reach " + bundle);
        assertEquals(
            bundle.getSymbolicName().equals("org.cplp.api"),
            bundle.getHeaders().get(Constants.EXPORT_PACKAGE) != null,
            bundle.toString());
      }
    }
  }

  @Test
  void aMissingServiceIsNamed() throws BundleException {
    Instance instance = Framework.warehouse(5, 10);
    bundle("org.cplp.planner.ccbs").stop();
    try {
      assertEquals(
          "no prioritized-planner service is available",
          assertThrows(
                  IllegalStateException.class,
                  () ->
                      service(Simulator.class)
                          .run(instance, DEFAULT, POSITIVE_INFINITY, new SiteListener() {}))
              .getMessage());
    } finally {
      bundle("org.cplp.planner.ccbs").start();
    }
  }

  @Test
  void aNetworkServesOnAfterItsBundleIsUpdated() throws BundleException, InterruptedException {
    // A fresh bundle has loaded none of the classes that only planning needs.
    Framework.update(bundle("org.cplp.precompute"));
    Instance instance = Framework.warehouse(10, 50);
    try (Site site = sites.open(instance, DEFAULT.withPrecedence())) {
      Framework.update(bundle("org.cplp.precompute"));
      site.advanceTo(60);
      assertTrue(site.status().scheduled() > 0);
      assertEquals(List.of(), site.health().problems());
    }
  }

  @Test
  void rankingDecidesWhereNoNameIsSet() {
    ServiceRegistration<TaskPriority> plugIn = register("mine", (task, network) -> 0);
    assertEquals("mine", active(sites.services(DEFAULT), ServiceKind.PRIORITY));
    assertEquals(
        "deadline",
        active(
            sites.services(DEFAULT.withService(ServiceKind.PRIORITY, "deadline")),
            ServiceKind.PRIORITY));
    assertEquals(
        "oldest", active(sites.services(Settings.of(Profile.PAPER)), ServiceKind.PRIORITY));
    plugIn.setProperties(
        FrameworkUtil.asDictionary(
            Map.of(ServiceKind.NAME, "mine", Constants.SERVICE_RANKING, -99)));
    assertEquals("urgent", active(sites.services(DEFAULT), ServiceKind.PRIORITY));
    plugIn.unregister();
    assertTrue(
        sites.services(DEFAULT).stream().noneMatch(service -> service.name().equals("mine")));
  }

  @Test
  void configurationReachesARunningSiteWhichKeepsItsState()
      throws IOException, InterruptedException {
    Configuration configuration = service(ConfigurationAdmin.class).getConfiguration(PID, "?");
    try (Site site = sites.open(Framework.warehouse(40, 50), DEFAULT)) {
      site.advanceTo(60);
      configuration.update(
          FrameworkUtil.asDictionary(
              Map.of("priority", "weighted", "short-planner", "sipp", "lookahead", "2")));
      await(() -> active(site.services(), ServiceKind.PRIORITY).equals("weighted"));
      assertEquals(2, site.status().lookahead());
      site.advanceTo(5000);
      assertEquals(40, site.status().completed());
    } finally {
      configuration.delete();
      await(() -> active(sites.services(DEFAULT), ServiceKind.PRIORITY).equals("urgent"));
    }
  }

  @Test
  void everySettingHasAMetatypeDescription() {
    AttributeDefinition[] settings =
        service(MetaTypeService.class)
            .getMetaTypeInformation(bundle(PID))
            .getObjectClassDefinition(PID, null)
            .getAttributeDefinitions(ObjectClassDefinition.ALL);
    assertTrue(Arrays.stream(settings).allMatch(setting -> setting.getDescription().length() > 20));
    assertTrue(
        Arrays.stream(settings)
            .map(AttributeDefinition::getID)
            .toList()
            .containsAll(Arrays.stream(ServiceKind.values()).map(ServiceKind::label).toList()));
  }

  @Test
  void aPlugInThatThrowsIsNamedInTheLog() throws InterruptedException {
    List<String> log = new CopyOnWriteArrayList<>();
    LogListener listener = entry -> log.add(entry.getMessage());
    service(LogReaderService.class).addLogListener(listener);
    ServiceRegistration<TaskPriority> plugIn =
        register(
            "broken",
            (task, network) -> {
              throw new ArithmeticException();
            });
    try {
      assertEquals(
          5,
          service(Simulator.class)
              .run(Framework.warehouse(5, 10), DEFAULT, POSITIVE_INFINITY, new SiteListener() {})
              .summary()
              .completed());
      await(
          () ->
              log.stream()
                  .anyMatch(
                      line ->
                          line.startsWith(
                              "the priority \"broken\" from org.cplp.itest-tests threw")));
    } finally {
      plugIn.unregister();
      service(LogReaderService.class).removeLogListener(listener);
    }
  }

  @Test
  void theConsoleLoadsStartsSubmitsAndSwitches(@TempDir Path folder) throws Exception {
    StringWriter text = new StringWriter();
    service(Formats.class).writeInstance(Framework.warehouse(0, 0), text);
    try (CommandSession console =
        service(CommandProcessor.class)
            .createSession(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream())) {
      console.put(
          "file", Files.writeString(folder.resolve("site.json"), text.toString()).toString());
      assertTrue(console.execute("cplp:load $file").toString().endsWith("12 agents and 0 tasks"));
      assertEquals("task 0", console.execute("cplp:submit 0,0 5,3"));
      assertEquals("priority is now deadline", console.execute("cplp:switch priority deadline"));
      assertTrue(
          console
              .execute("cplp:services")
              .toString()
              .lines()
              .anyMatch(line -> line.matches("\\* priority +deadline .*")));
      assertThrows(
          InvalidInputException.class, () -> console.execute("cplp:switch priority newest"));
      console.execute("cplp:start 200");
      while (!console.execute("cplp:status").toString().contains("1 completed")) {
        Thread.sleep(5);
      }
    }
  }

  private static ServiceRegistration<TaskPriority> register(String name, TaskPriority scheme) {
    return CONTEXT.registerService(
        TaskPriority.class, scheme, FrameworkUtil.asDictionary(Map.of(ServiceKind.NAME, name)));
  }
}
