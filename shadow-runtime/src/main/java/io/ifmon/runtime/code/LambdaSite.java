package io.ifmon.runtime.code;

import io.ifmon.runtime.program.MemberRef;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** Where a lambda or method reference is made. */
public final class LambdaSite extends NodeSite {
  /** The interface, and the name of its method. */
  public final MemberRef implemented;

  public final MemberRef body;

  /** Whether its body takes part in the calling convention; a serializable lambda's cannot. */
  public final boolean direct;

  @Stable private boolean linked;

  public LambdaSite(Position at, MemberRef implemented, MemberRef body, boolean direct) {
    super(at);
    this.implemented = implemented;
    this.body = body;
    this.direct = direct;
  }

  @Override
  boolean isPackable() {
    return false;
  }

  /** The method that the lambda runs, if that is tracked. */
  public @Nullable TrackedMethod trackedBody() {
    ClassInfo home = direct ? null : owner.find(body.owner());
    TrackedMethod method =
        direct
            ? owner.method(body.name(), body.descriptor())
            : home == null ? null : Methods.resolve(home, body.name(), body.descriptor());
    return method != null && method.rewritten ? method : null;
  }

  /** Records that the JVM made this object here. */
  public void made(Object lambda) {
    if (!linked) {
      ClassInfo.of(lambda.getClass()).lambda = this;
      linked = true;
    }
  }
}
