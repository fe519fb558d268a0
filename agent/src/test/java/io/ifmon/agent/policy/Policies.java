package io.ifmon.agent.policy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Policies for tests. */
public final class Policies {
  private Policies() {}

  /** Loads the text as {@code p.yaml} in the folder. */
  public static Policy load(Path folder, String yaml) throws IOException {
    return load(folder, yaml.getBytes(UTF_8));
  }

  static Policy load(Path folder, byte[] bytes) throws IOException {
    return Policy.load("policy=" + Files.write(folder.resolve("p.yaml"), bytes));
  }

  /** A policy that uses every key. */
  static String full() throws IOException {
    try (InputStream in = Policies.class.getResourceAsStream("full.yaml")) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }
}
