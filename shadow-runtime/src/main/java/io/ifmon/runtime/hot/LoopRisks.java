package io.ifmon.runtime.hot;

import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.hot.LoopFlows.Verdict;
import io.ifmon.runtime.join.Exceptions;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Loop;
import io.ifmon.runtime.program.Thrown;
import java.util.Objects;

/** What secrets have to do with the exceptions of a loop that is running muted. */
public final class LoopRisks {
  private final Loop loop;
  private final int[] labels;
  private final int[] lengths;
  private final long kinds;
  private final Verdict[] ofKinds;
  private final Verdict copies;

  /**
   * @param labels those of the loop's locations
   * @param lengths for each place, the label of its holder's length
   * @param ofKinds a verdict for each of the kinds, from the lowest bit up
   * @param copies the verdict on what is copied from a secret
   */
  LoopRisks(Loop loop, int[] labels, int[] lengths, long kinds, Verdict[] ofKinds, Verdict copies) {
    this.loop = loop;
    this.labels = labels;
    this.lengths = lengths;
    this.kinds = kinds;
    this.ofKinds = ofKinds;
    this.copies = copies;
  }

  /** Does what the hook before this instruction would have done. */
  public void threw(Frame frame, NodeSite site, Throwable thrown) {
    boolean byHolder = thrown instanceof NullPointerException;
    boolean isCall = loop.partial().containsKey(site.node);
    boolean quotes = isCall ? !byHolder : thrown instanceof ArrayIndexOutOfBoundsException;
    long operands = 0;
    long control = 0;
    long rest = kinds;
    for (Verdict verdict : ofKinds) {
      long kind = Long.lowestOneBit(rest);
      rest -= kind;
      operands |= (byHolder ? verdict.byHolder() : verdict.byOperand()).get(site.node) ? kind : 0;
      control |= verdict.byControl().get(site.node) ? kind : 0;
    }
    int all = Labels.joinFrom(0, labels);
    int cause = Labels.only(all, operands);
    if (cause != 0 && !copies.byOperand().get(site.node)) {
      cause = Labels.contents(site.viaBranch(cause));
    }
    if (quotes && !isCall) {
      cause = Labels.join(cause, lengths[Objects.requireNonNull(loop.placeAt().get(site.node))]);
    }
    int decided = Labels.join(cause, Labels.only(all, control));
    if (decided != 0) {
      Exceptions.risk(frame, site, decided, Thrown.ANY, true);
      frame.pendingText = quotes ? cause : 0;
    }
  }
}
