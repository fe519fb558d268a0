package io.ifmon.runtime.library;

import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.Contents;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** The last operation of a stream, in progress. */
final class StreamRun {
  /** The container whose elements only tracked functions see, if there is one. */
  final @Nullable Object source;

  /** Whether what a mapper returns has no say in which functions run. */
  private final boolean mapsBlindly;

  /** The consumers into which functions may put elements. */
  private final List<Object> outlets = new ArrayList<>(0);

  private int decisions;

  StreamRun(@Nullable Object source, boolean mapsBlindly) {
    this.source = source;
    this.mapsBlindly = mapsBlindly;
  }

  /** Notes an argument that one of the stream's functions is given. */
  void give(@Nullable Object argument) {
    if (argument != null
        && !Contents.isScalar(argument)
        && argument.getClass().getName().startsWith("java.util.stream.")
        && !(argument instanceof BaseStream<?, ?>)
        && (outlets.isEmpty() || outlets.get(outlets.size() - 1) != argument)) {
      outlets.add(argument);
    }
  }

  /** A predicate decides what comes next, and so does the stream that a flat map is given. */
  void returned(TrackedMethod function, @Nullable Object value, int label) {
    if (function.resultType == 'Z'
        || value instanceof Boolean
        || (!Contents.isScalar(value) && value instanceof BaseStream<?, ?>)
        || (value == null && function.returnsReference())) {
      decisions = Labels.join(decisions, label);
    }
  }

  /** The label of which functions run, given that of all that they have returned. */
  int deciding(int returned) {
    return mapsBlindly && outlets.isEmpty() ? decisions : returned;
  }

  /** The label of what has been put into the outlets. */
  int emitted() {
    int label = 0;
    for (Object outlet : outlets) {
      label = Labels.join(label, Shadows.structure(outlet));
    }
    return label;
  }
}
