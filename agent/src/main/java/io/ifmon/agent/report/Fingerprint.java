package io.ifmon.agent.report;

import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Source;

/**
 * A fault's id: 64-bit FNV-1a over its names, without lines. Users keep ids in policies and
 * baselines, so any change here is a change of format. {@code MessageDigest} is avoided because it
 * would run the application's security providers.
 */
final class Fingerprint {
  private long hash = 0xcbf29ce484222325L;

  private Fingerprint() {}

  static String of(Fault fault) {
    Fingerprint print = new Fingerprint();
    print.add(fault.type().name());
    print.add(fault.flow().name());
    print.add(unnumbered(fault.at().className()));
    print.add(unnumbered(fault.at().method()));
    print.add(unnumbered(fault.what()));
    Source source = fault.source();
    if (source != null) {
      print.add(unnumbered(source.name()));
      print.add(source.kind());
      print.add(unnumbered(source.place().className()));
      print.add(unnumbered(source.place().method()));
    }
    StringBuilder digits = new StringBuilder();
    for (int shift = 60; shift >= 0; shift -= 4) {
      digits.append("0123456789abcdef".charAt((int) (print.hash >>> shift) & 15));
    }
    return digits.toString();
  }

  /**
   * Drops the numbers in {@code lambda$run$3} and {@code Outer$1}, which move when another lambda
   * or class is added. A formula's {@code $1} follows no name, and stays.
   */
  private static String unnumbered(String text) {
    StringBuilder out = new StringBuilder();
    boolean inNumber = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!inNumber || c < '0' || c > '9') {
        out.append(c);
        inNumber = c == '$' && i > 0 && Character.isJavaIdentifierPart(text.charAt(i - 1));
      }
    }
    return out.toString();
  }

  private void add(String text) {
    for (int i = 0; i < text.length(); i++) {
      mix(text.charAt(i));
    }
    mix(0x10000);
  }

  private void mix(int value) {
    hash = (hash ^ value) * 0x100000001b3L;
  }
}
