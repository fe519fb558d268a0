package io.ifmon.runtime.hot;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.LoopSite;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.hot.LoopFlows.Verdict;
import io.ifmon.runtime.hot.LoopPlace.Reading;
import io.ifmon.runtime.join.Exceptions;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Loop;
import io.ifmon.runtime.program.Statement;
import io.ifmon.runtime.program.Thrown;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a loop is <em>steady</em>: whichever way the rest of it goes, all that it leaves
 * behind has just the kinds that it has now. Monitoring could then neither add a secret nor take
 * one away. A sweep may spread the kinds of some elements to more. As no place gains a kind, it
 * does not matter which are aliases.
 */
public final class Steadiness {
  private static final int MOST_VERDICTS = 32;
  private static final Verdict[] NONE = {};

  private final LoopSite site;
  private final Loop loop;
  private final LoopPlace[] places;
  private volatile Verdict[] verdicts = NONE;

  public Steadiness(LoopSite site) {
    this.site = site;
    loop = site.loop;
    Statement[] statements = site.method.summary().program().statements;
    BitSet written = new BitSet();
    loop.placeAt()
        .forEach(
            (node, place) ->
                written.set(place, written.get(place) || statements[node].action == Action.STORE));
    Terms terms = Terms.at(site.method, loop.inputs(), new ModSet());
    places = new LoopPlace[loop.places().size()];
    Arrays.setAll(
        places,
        i ->
            new LoopPlace(
                terms,
                loop.places().get(i),
                written.get(i),
                loop.sweeps().getOrDefault(i, List.of())));
  }

  /**
   * Whether the loop is steady. If so, its writes and exceptions have been allowed for.
   *
   * @param passes about how many it has made since this was last asked
   */
  public boolean mutes(Frame frame, Snapshot inputs, int passes) {
    if (frame.delta != null && frame.delta.held() != 0) {
      // A formula may make something agree that the labels alone do not.
      return false;
    }
    for (int i = 0; i < frame.open; i++) {
      int join = frame.branch(i).join;
      if (join >= 0 && loop.nodes().get(join)) {
        return false;
      }
    }
    Attempt attempt = new Attempt(frame, inputs);
    return attempt.locates(inputs, passes) && attempt.keepsKinds() && attempt.commits(passes);
  }

  /** Null if the loop has been met in too many states. */
  private @Nullable Verdict verdict(long may, long must, boolean followsBranches) {
    Verdict[] known = verdicts;
    for (Verdict verdict : known) {
      if (verdict.may() == may
          && verdict.must() == must
          && verdict.followsBranches() == followsBranches) {
        return verdict;
      }
    }
    if (known.length == MOST_VERDICTS) {
      return null;
    }
    Verdict[] more = Arrays.copyOf(known, known.length + 1);
    more[known.length] =
        new LoopFlows(loop, site.method.summary(), may, must, followsBranches).verdict();
    verdicts = more;
    return more[known.length];
  }

  /** The labels at one pass through the head. Locations have the bits of {@link LoopFlows}. */
  private final class Attempt {
    private final Frame frame;
    private final int firstPlace = loop.inputs().length;
    private final int[] labels = new int[firstPlace + places.length];
    private final Reading[] readings = new Reading[places.length];
    private final int[] lengths = new int[places.length];
    private long inexact;
    private boolean allLocated = true;

    private long kinds;
    private Verdict[] ofKinds = NONE;

    /** The exceptions that a secret may decide, and its label. */
    private long thrown;

    private int cause;

    Attempt(Frame frame, Snapshot inputs) {
      this.frame = frame;
      for (int i = 0; i < firstPlace; i++) {
        labels[i] = Labels.contents(inputs.labelAt(i));
      }
    }

    boolean locates(Snapshot inputs, int passes) {
      for (int i = 0; i < places.length; i++) {
        if (!places[i].isPlain(frame.context.following > 0)) {
          return false;
        }
        Reading reading = places[i].read(inputs, passes);
        if (places[i].isWritten && !LoopPlace.absorbsWrites(reading)) {
          return false;
        }
        readings[i] = reading;
        labels[firstPlace + i] = Labels.contents(reading.label());
        inexact |= reading.exact() ? 0 : 1L << (firstPlace + i);
        allLocated &= reading.holder() != Term.NO_OBJECT;
        thrown |= reading.length() == 0 ? 0 : Thrown.BOUNDS;
        lengths[i] = reading.length();
        cause = Labels.join(cause, reading.length());
      }
      return true;
    }

    boolean keepsKinds() {
      kinds = Labels.kinds(frame.pc);
      for (int label : labels) {
        kinds |= Labels.kinds(label);
      }
      ofKinds = new Verdict[Long.bitCount(kinds)];
      for (long rest = kinds; rest != 0; rest &= rest - 1) {
        if (!keeps(Long.lowestOneBit(rest))) {
          return false;
        }
      }
      thrown &= allLocated ? ~Thrown.NULL : -1L;
      return thrown == 0
          || !Settings.followsExceptions()
          || !Exceptions.wouldAddAnEscape(frame, cause, thrown);
    }

    private boolean keeps(long kind) {
      long may = (Labels.kinds(frame.pc) & kind) == 0 ? 0 : LoopFlows.PC;
      int witness = 0;
      for (int i = 0; i < labels.length; i++) {
        if ((Labels.kinds(labels[i]) & kind) != 0) {
          may |= 1L << i;
          witness = Labels.join(witness, labels[i]);
        }
      }
      Verdict verdict = verdict(may, may & ~inexact, Settings.followsBranches());
      if (verdict == null || !verdict.steady()) {
        return false;
      }
      thrown |= verdict.thrown();
      cause = Labels.join(cause, verdict.thrown() == 0 ? 0 : witness);
      ofKinds[Long.bitCount(kinds & (kind - 1))] = verdict;
      return true;
    }

    /** What a secret is copied to must say so, as the {@code escaping} sink goes by the route. */
    boolean commits(int passes) {
      long explicit = 0;
      for (int i = 0; i < labels.length; i++) {
        explicit |= Labels.came(labels[i], Route.BRANCH) ? 0 : 1L << i;
      }
      Verdict copies = copiesFrom(explicit);
      if (copies == null || (copies.reached() & ~explicit & ((1L << firstPlace) - 1)) != 0) {
        return false;
      }
      for (int i = 0; i < places.length; i++) {
        ArrayShadow shadow = readings[i].exact() ? readings[i].shadow() : null;
        if (reaches(copies, i) && shadow != null && !shadow.affordsCopies(2 * passes)) {
          return false;
        }
      }
      for (int i = 0; i < places.length; i++) {
        if (places[i].isWritten) {
          places[i].write(readings[i], reaches(copies, i) ? mostDirect(labels[firstPlace + i]) : 0);
        }
      }
      frame.risks =
          thrown == 0 ? null : new LoopRisks(loop, labels, lengths, kinds, ofKinds, copies);
      return true;
    }

    /** A copy may go on from the place that it is put in, under any of that place's names. */
    private @Nullable Verdict copiesFrom(long explicit) {
      Verdict copies = verdict(explicit, explicit, false);
      long more = explicit;
      for (int i = 0; copies != null && i < places.length; i++) {
        for (int j = 0; reaches(copies, i) && j < places.length; j++) {
          more |=
              places[j].isAliasOf(readings[j], places[i], readings[i]) ? 1L << (firstPlace + j) : 0;
        }
      }
      return more == explicit ? copies : copiesFrom(more);
    }

    private boolean reaches(Verdict verdict, int place) {
      return (verdict.reached() >>> (firstPlace + place) & 1) != 0;
    }

    private int mostDirect(int label) {
      int best = label;
      for (int i = 0; i < labels.length && Labels.came(best, Route.BRANCH); i++) {
        best = Labels.covers(label, labels[i]) ? Labels.join(best, labels[i]) : best;
      }
      return best;
    }
  }
}
