package io.ifmon.agent.summary;

import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.program.MethodSummary;
import java.lang.ref.SoftReference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps only a class's bytes until a secret join first needs one of its summaries. */
public final class LazySummaries implements TrackedClass.Summaries {
  private final Deflated bytes;
  private SoftReference<@Nullable ClassSummaries> parsed = new SoftReference<>(null);

  public LazySummaries(byte[] bytes) {
    this.bytes = new Deflated(bytes);
  }

  @Override
  public synchronized MethodSummary of(String name, String descriptor) {
    ClassSummaries summaries = parsed.get();
    if (summaries == null) {
      summaries = new ClassSummaries(bytes.bytes());
      parsed = new SoftReference<>(summaries);
    }
    return summaries.of(Objects.requireNonNull(summaries.file.method(name, descriptor)));
  }
}
