package io.ifmon.runtime.library;

/**
 * What the rules make of a quick call with certain labels. It is a record because the JIT trusts a
 * record's fields to be constant.
 *
 * @param first the label of the first value that is passed, and so on
 * @param state the label of the receiver's state
 * @param elements the join of the labels of the receiver's elements, if it hands one out
 * @param read the join of all that is read
 * @param written the label of what is written, but for the context
 * @param risk the label of whether it throws
 * @param thrown what it may throw on that account
 * @param result the label of the result, but for its label as an element
 * @param looksUp whether the result may have a label as an element that adds to this
 * @param isComplete whether nothing is left to do once the callee has returned
 */
public record Forecast(
    QuickCall call,
    int first,
    int second,
    int third,
    int fourth,
    int state,
    int elements,
    int read,
    int written,
    int risk,
    long thrown,
    int result,
    boolean looksUp,
    boolean isComplete) {

  boolean isFor(int l0, int l1, int l2, int l3, int ofState, int ofElements) {
    return ((first ^ l0)
            | (second ^ l1)
            | (third ^ l2)
            | (fourth ^ l3)
            | (state ^ ofState)
            | (elements ^ ofElements))
        == 0;
  }
}
