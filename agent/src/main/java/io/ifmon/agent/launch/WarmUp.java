package io.ifmon.agent.launch;

import io.ifmon.runtime.frame.Ancestors;
import java.util.List;

/**
 * Initialises what hooks may need, when the first secret appears. A class whose initialiser first
 * ran on a nearly full stack would stay unusable for good, even for the host if it is the JDK's.
 */
public final class WarmUp implements Runnable {
  private static final List<String> PACKAGES =
      List.of("io.ifmon.runtime.", "io.ifmon.agent.analysis.", "io.ifmon.agent.summary.");

  private final AgentJar jar;

  public WarmUp(AgentJar jar) {
    this.jar = jar;
  }

  @Override
  public void run() {
    for (String name : jar.classes()) {
      for (String prefix : PACKAGES) {
        if (name.startsWith(prefix)) {
          initialise(name);
        }
      }
    }
    // This brings in the JDK's stack walker, streams and lambdas.
    Ancestors.places();
  }

  private static void initialise(String name) {
    try {
      Class.forName(name, true, WarmUp.class.getClassLoader());
    } catch (ClassNotFoundException missing) {
      throw new IllegalStateException("the agent's jar has changed", missing);
    }
  }
}
