package io.ifmon.agent.launch;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Set;

/**
 * Runs the commands of {@code jcmd} in this JVM. The public way starts the platform's MBean server,
 * and with it the JDK's logging, which a host may want to configure first.
 */
final class DiagnosticCommands {
  private static final String PACKAGE = "com.sun.management.internal";

  private final Object bean;
  private final Method execute;

  DiagnosticCommands(Instrumentation instrumentation) throws ReflectiveOperationException {
    // This loads the native library.
    Module module = Class.forName(PACKAGE + ".PlatformMBeanProviderImpl").getModule();
    instrumentation.redefineModule(
        module,
        Set.of(),
        Map.of(),
        Map.of(PACKAGE, Set.of(DiagnosticCommands.class.getModule())),
        Set.of(),
        Map.of());
    Class<?> type = Class.forName(PACKAGE + ".DiagnosticCommandImpl");
    Method instance = type.getDeclaredMethod("getDiagnosticCommandMBean");
    instance.setAccessible(true);
    bean = instance.invoke(null);
    execute = type.getDeclaredMethod("executeDiagnosticCommand", String.class);
    execute.setAccessible(true);
  }

  /** What the command prints. */
  String run(String command) throws ReflectiveOperationException {
    return String.valueOf(execute.invoke(bean, command));
  }
}
