package io.ifmon.runtime.code;

import io.ifmon.runtime.program.Descriptors;
import org.jspecify.annotations.Nullable;

/** A cast, or a call of {@code Flow.secret}. */
public final class ValueSite extends NodeSite {
  /** The descriptor of the value's type. */
  public final String type;

  /** What a report calls the value. */
  public final String name;

  private @Nullable String lastKind;
  private int lastSecret;
  private @Nullable ClassInfo typeInfo;

  public ValueSite(Position at, String type, String name) {
    super(at);
    this.type = type;
    this.name = name;
  }

  public @Nullable ClassInfo typeInfo() {
    ClassInfo known = typeInfo;
    if (known == null) {
      known = owner.find(Descriptors.internalName(type));
      typeInfo = known;
    }
    return known;
  }

  /** The label of the value if it is a source of this kind. */
  public synchronized int secret(String kind) {
    if (!kind.equals(lastKind)) {
      lastSecret = source(name, kind) | ClassInfo.sourceFlags(owner, type);
      lastKind = kind;
    }
    return lastSecret;
  }
}
