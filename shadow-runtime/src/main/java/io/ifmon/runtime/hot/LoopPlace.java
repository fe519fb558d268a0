package io.ifmon.runtime.hot;

import io.ifmon.runtime.code.Sources;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Loop;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Range;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A field, the elements or the length that a loop uses, as found from the loop's inputs. */
final class LoopPlace {
  /** Looking at so many labels costs about as much as a monitored pass. */
  private static final int SCANNED = 64;

  /**
   * Its labels at one moment.
   *
   * @param holder {@link Term#NO_OBJECT} unless it is the same in every pass and every run
   * @param label an upper bound, which {@code exact} says that all that is used of it has
   * @param length the label of the holder's length
   * @param ahead the indexes that a sweep has yet to write, if they are known
   */
  record Reading(
      @Nullable Object holder,
      @Nullable ArrayShadow shadow,
      int label,
      boolean exact,
      int length,
      @Nullable Range ahead) {}

  private final Term base;
  private final @Nullable FieldShadow field;
  private final boolean isLength;
  final boolean isWritten;

  /** The terms of a {@link Loop.Sweep}. */
  private record Span(Term index, Term counter, Term end, boolean descends) {
    /** The indexes that it has yet to go through, if they are known. */
    @Nullable Range ahead(Snapshot inputs) {
      long first = index.number(inputs);
      long now = counter.number(inputs);
      long last = end.number(inputs);
      long count = descends ? now - last : last - now;
      if (first < 0 || now == Term.NO_NUMBER || last == Term.NO_NUMBER || count <= 0) {
        return null;
      }
      return descends
          ? new Range(Math.max(first - count + 1, 0), first)
          : new Range(first, first + count - 1);
    }
  }

  private final List<Span> spans = new ArrayList<>();

  LoopPlace(Terms terms, Expr place, boolean isWritten, List<Loop.Sweep> sweeps) {
    for (Loop.Sweep sweep : sweeps) {
      spans.add(
          new Span(
              terms.of(sweep.index()),
              terms.of(sweep.counter()),
              terms.of(sweep.end()),
              sweep.descends()));
    }
    this.isWritten = isWritten;
    base = place.op == Op.STATIC ? Term.Constant.NULL : terms.of(place.operand(0));
    isLength = place.op == Op.LENGTH;
    field = isLength || place.op == Op.ELEMENT ? null : terms.method.owner.field(place.member);
  }

  /** Whether a use is just that, with no source, check, ordering, initialiser or follower. */
  boolean isPlain(boolean fieldsAreFollowed) {
    return field == null
        || (field.secret == null
            && !(isWritten && (field.isPublic || fieldsAreFollowed || field.awaitsAWrite()))
            && !Modifier.isVolatile(field.access)
            && (!field.isStatic || field.isReadable(null)));
  }

  /** The loop has made about so many passes since this was last asked. */
  Reading read(Snapshot inputs, int passes) {
    Object holder = base.object(inputs, Term.SAME);
    if (field != null) {
      return field.isReadable(holder) && holder != Term.NO_OBJECT
          ? new Reading(holder, null, field.label(holder), true, 0, null)
          : new Reading(Term.NO_OBJECT, null, Sources.all(), false, 0, null);
    } else if (holder == null || !holder.getClass().isArray()) {
      int length = ArrayShadow.someLengthIsSecret() ? Sources.all() : 0;
      return new Reading(
          Term.NO_OBJECT, null, isLength ? length : Sources.all(), false, length, null);
    }
    ArrayShadow shadow = Shadows.findArray(holder, -1);
    if (shadow == null) {
      return new Reading(holder, null, 0, true, 0, null);
    }
    int label = isLength ? shadow.structure() : Labels.contents(shadow.anyElement());
    Range ahead = isWritten && !spans.isEmpty() ? spans.get(0).ahead(inputs) : null;
    int effort = ahead == null ? 2 * passes : 0;
    boolean exact =
        isLength
            || label == 0
            || shadow.provesToHaveEverywhere(label, effort)
            || (!isWritten && readsOnly(label, shadow, inputs, passes));
    return new Reading(holder, shadow, label, exact, shadow.structure(), exact ? null : ahead);
  }

  /** Whether each element that the loop has yet to read has the label, if it is cheap to tell. */
  private boolean readsOnly(int label, ArrayShadow shadow, Snapshot inputs, int passes) {
    for (Span span : spans) {
      Range ahead = span.ahead(inputs);
      if (ahead == null
          || ahead.high() - ahead.low() > (long) SCANNED * passes
          || !shadow.hasThroughout(ahead.low(), ahead.high() + 1, label)) {
        return false;
      }
    }
    return !spans.isEmpty();
  }

  /** Whether writes that keep its kinds may be left unseen. */
  static boolean absorbsWrites(Reading reading) {
    return (reading.exact || reading.ahead != null)
        && (reading.shadow == null || reading.shadow.absorbs(reading.label));
  }

  /** Whether it is the same as another place, which has been read too. */
  boolean isAliasOf(Reading reading, LoopPlace other, Reading others) {
    return field == other.field && isLength == other.isLength && reading.holder == others.holder;
  }

  /**
   * Allows for all of the loop's writes, which add no kind.
   *
   * @param copied the label of a secret that they may copy, or zero
   */
  void write(Reading reading, int copied) {
    if (field != null) {
      if (copied != 0 && Labels.came(reading.label, Route.BRANCH)) {
        field.setLabel(reading.holder, Labels.join(reading.label, copied));
      }
    } else if (reading.shadow != null && reading.ahead != null) {
      reading.shadow.fill(
          reading.ahead.low(), reading.ahead.high() + 1, Labels.join(reading.label, copied));
    } else if (reading.shadow != null) {
      reading.shadow.rewrite(copied);
    }
  }
}
