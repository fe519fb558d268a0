package io.ifmon.agent.launch;

import io.ifmon.agent.Agent;
import java.io.File;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Defines the runtime and the API in the boot loader, which has no path by which to find them. */
public final class BootClasses {
  private static final String FLOW = "io.ifmon.Flow";

  /** The one class that another jar on the boot class path may have supplied already. */
  private static final String BOOT_PATH = "io.ifmon.runtime.host.BootPath";

  private static boolean defined;

  private final AgentJar jar;
  private final Set<String> waiting = new HashSet<>();
  private final Object unsafe;
  private final Method defineClass;

  private BootClasses(AgentJar jar) throws ReflectiveOperationException {
    this.jar = jar;
    Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
    unsafe = type.getMethod("getUnsafe").invoke(null);
    defineClass =
        type.getMethod(
            "defineClass",
            String.class,
            byte[].class,
            int.class,
            int.class,
            ClassLoader.class,
            ProtectionDomain.class);
  }

  /** Called by reflection, once for each time that the agent is given. */
  public static void start(
      @Nullable String arguments, Instrumentation instrumentation, JarFile file)
      throws ReflectiveOperationException {
    BootClasses boot = new BootClasses(new AgentJar(new File(file.getName())));
    for (String name : defined ? List.<String>of() : boot.jar.classes()) {
      if (PrivateLoader.isShared(name)) {
        boot.waiting.add(name);
      }
    }
    defined = true;
    for (String name : List.copyOf(boot.waiting)) {
      if (!name.equals(FLOW)) {
        boot.define(name);
      }
    }
    Agent.start(arguments, instrumentation, new File(file.getName()));
    // The agent must see this one go by, to rewrite it.
    boot.define(FLOW);
  }

  private void define(String name) throws ReflectiveOperationException {
    if (!waiting.remove(name)) {
      return;
    }
    byte[] bytes = jar.read(name.replace('.', '/') + ".class");
    ClassReader header = new ClassReader(bytes);
    define(header.getSuperName().replace('/', '.'));
    for (String implemented : header.getInterfaces()) {
      define(implemented.replace('/', '.'));
    }
    try {
      defineClass.invoke(unsafe, name, bytes, 0, bytes.length, null, null);
    } catch (InvocationTargetException refused) {
      if (!name.equals(BOOT_PATH)) {
        throw refused;
      }
    }
  }
}
