import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.*;
import org.junit.platform.launcher.*;
import org.junit.platform.launcher.core.*;

/** Runs the tests of Commons Lang whose class names match, and prints how each ended. */
public class OwnTests implements TestExecutionListener {
  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    System.out.println("\n" + result.getStatus() + " " + test.getUniqueId());
  }

  public static void main(String[] arguments) {
    // Until a secret exists, the monitor does next to nothing.
    io.ifmon.Flow.secret(1);
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectPackage("org.apache.commons.lang3"))
                .filters(ClassNameFilter.includeClassNamePatterns(arguments[0]))
                .filters(EngineFilter.includeEngines("junit-jupiter"))
                .build(),
            new OwnTests());
    System.exit(0);
  }
}
