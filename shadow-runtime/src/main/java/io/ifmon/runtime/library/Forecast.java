package io.ifmon.runtime.library;

import io.ifmon.runtime.heap.Gist;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What the rules make of a quick call with certain labels. It is a record because the JIT trusts a
 * record's fields to be constant.
 *
 * @param first the label of the first value that is passed, and so on
 * @param gist the {@link Gist} of the receiver's labels
 * @param read the join of all that is read
 * @param written the label of what is written, but for the context
 * @param risk the label of whether it throws
 * @param thrown what it may throw on that account
 * @param result the label of the result, but for its label as an element
 * @param found the label of a result that is an element of a uniform container
 * @param looksUp whether the result may have a label as an element that adds to this
 * @param isSteady whether the call, in an agreed context, leaves every label as it is
 * @param isComplete whether nothing is left to do once the callee has returned
 */
public record Forecast(
    QuickCall call,
    int first,
    int second,
    int third,
    int fourth,
    long gist,
    int read,
    int written,
    int risk,
    long thrown,
    int result,
    int found,
    boolean looksUp,
    boolean isSteady,
    boolean isComplete) {

  boolean isFor(int l0, int l1, int l2, int l3, long ofReceiver) {
    return ((first ^ l0) | (second ^ l1) | (third ^ l2) | (fourth ^ l3)) == 0 && gist == ofReceiver;
  }

  /** The label of this result, unless it must be looked up. */
  @ForceInline
  public int labelOf(@Nullable Object value) {
    return value == null ? result : found;
  }
}
