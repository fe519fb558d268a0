package io.ifmon.agent.report;

import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.fault.Source;
import org.jspecify.annotations.Nullable;

/**
 * What repeats of one fault share. Unlike the fingerprint it includes lines. Its equality is
 * written out because a record's would link method handles wherever the first fault is raised,
 * which may be inside class loading or on a nearly full stack.
 */
record Site(Fault.Type type, Route flow, Place at, String what, @Nullable Source source) {
  static Site of(Fault fault) {
    return new Site(fault.type(), fault.flow(), fault.at(), fault.what(), fault.source());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Site that
        && type == that.type
        && flow == that.flow
        && what.equals(that.what)
        && same(at, that.at)
        && same(source, that.source);
  }

  @Override
  public int hashCode() {
    int secret = source == null ? 0 : source.name().hashCode() + hash(source.place());
    return (hash(at) * 31 + what.hashCode()) * 31 + secret;
  }

  private static int hash(Place place) {
    return (place.className().hashCode() * 31 + place.method().hashCode()) * 31 + place.line();
  }

  private static boolean same(@Nullable Source a, @Nullable Source b) {
    if (a == null || b == null) {
      return a == null && b == null;
    }
    return a.name().equals(b.name()) && a.kind().equals(b.kind()) && same(a.place(), b.place());
  }

  private static boolean same(Place a, Place b) {
    return a.line() == b.line()
        && a.method().equals(b.method())
        && a.className().equals(b.className());
  }
}
