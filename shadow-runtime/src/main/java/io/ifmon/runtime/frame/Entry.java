package io.ifmon.runtime.frame;

import io.ifmon.runtime.heap.Group;
import io.ifmon.runtime.library.LibraryCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a method was entered, when that was not simply a call from tracked code. */
public final class Entry {
  /** The labels of the receiver, if there is one, and the parameters. */
  public final int[] labels;

  /** Whether a tracked caller called it, with no library code between. */
  public final boolean isDirect;

  /** The label of whether library code calls it, and how often. */
  public int control;

  /** Whether it is a sink for which an argument has been reported. */
  public boolean hasFaulted;

  /** The library call of a tracked frame that led to it. */
  public @Nullable LibraryCall call;

  /** The library objects on whose behalf it may be running. */
  public List<Group> runners = List.of();

  /** Whether library code catches what it throws and hands that to someone who waits. */
  public boolean isAwaited;

  /** The last reference that it was given, which for a map's callback is the key. */
  public @Nullable Object previousParameter;

  /** Whether an HTTP server may be its caller, and whether that sends what it returns. */
  public boolean isServed;

  public boolean isHandler;

  /** Whether it is a handler that fills in the model of a template. */
  public boolean isUnseen;

  /** The HTTP response that it was given, and the join of the labels reported as sent in it. */
  public @Nullable Object response;

  public int sent;

  /** Another stream that library code gave it, and may read back. */
  public @Nullable Object stream;

  public Entry(int operands, boolean isDirect) {
    labels = new int[operands];
    this.isDirect = isDirect;
  }
}
