package io.ifmon.runtime.code;

import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.program.MemberRef;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** A read or write of a field. */
public final class FieldSite extends NodeSite {
  public final MemberRef field;

  /** Whether it is a constructor's write to its own object, which no minor run can have seen. */
  @Stable public final boolean initialises;

  @Stable private @Nullable FieldShadow shadow;
  private int secret;

  /** The {@link FieldShadow#plainOffset}, once it is known. */
  @Stable public int offset;

  public FieldSite(Position at, MemberRef field, boolean initialises) {
    super(at);
    this.field = field;
    this.initialises = initialises;
  }

  public FieldShadow shadow() {
    FieldShadow known = shadow;
    return known != null ? known : resolve();
  }

  @DontInline
  private FieldShadow resolve() {
    try {
      FieldShadow found = owner.field(field);
      shadow = found;
      offset = found.plainOffset();
      return found;
    } catch (RuntimeException | LinkageError failure) {
      // This is not kept: each use makes the real field secret again, and its stand-in too.
      FieldShadow standIn = FieldShadow.standIn(field);
      Mishaps.recover(failure, this);
      return standIn;
    }
  }

  /** The label that a secret field has when it is read here. */
  public int secret(String kind) {
    if (secret == 0) {
      secret = source(shadow().toString(), kind) | ClassInfo.sourceFlags(owner, field.descriptor());
    }
    return secret;
  }
}
