package io.ifmon.agent.policy;

import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.options.Options;
import io.ifmon.agent.options.Setting;
import io.ifmon.agent.options.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the user told the agent outside the code: its arguments and the policy file. */
public record Policy(Options options, List<Rule> rules, List<Suppression> suppressions) {
  /**
   * Reads the agent's arguments and the policy file that they name. The arguments win.
   *
   * @throws BadInputException if either is malformed
   */
  public static Policy load(@Nullable String agentArguments) {
    List<Setting> arguments = Settings.ofArguments(agentArguments);
    Settings settings = new Settings();
    List<Rule> rules = List.of();
    List<Suppression> suppressions = List.of();
    for (Setting argument : arguments) {
      if (argument.key().equals("policy")) {
        PolicyFile file = new PolicyFile(argument.path());
        settings.apply(file.settings());
        rules = file.rules();
        suppressions = file.suppressions();
      }
    }
    settings.apply(arguments);
    return new Policy(settings.options(), rules, suppressions);
  }
}
