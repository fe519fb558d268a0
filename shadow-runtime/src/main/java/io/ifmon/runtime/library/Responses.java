package io.ifmon.runtime.library;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Site;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.frame.Ancestors;
import io.ifmon.runtime.frame.Entry;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Contents;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Group;
import io.ifmon.runtime.heap.Instances;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.label.Trail;
import java.io.Flushable;
import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * The {@code http-response} sink where no tracked call makes the output: a handler's result, the
 * getters that a framework calls to serialise it, and what arms not taken would have sent.
 */
public final class Responses {
  static final String SINK = "http-response";

  /** The last result of a handler on a thread, which the framework goes on to serialise. */
  private record Reply(TrackedMethod handler, WeakReference<Object> body) {}

  private static final ThreadLocal<Reply> replies = new ThreadLocal<>();

  private Responses() {}

  /** Notes whether a server may be calling the method, and whether it sends the result. */
  public static void entering(Entry entry, TrackedMethod method) {
    entry.isServed =
        (entry.call == null || entry.call.model.hosts) && Settings.get().sinks().contains(SINK);
    entry.isHandler = entry.isServed && Marker.MAPPED.isOn(method);
  }

  /** Takes note of an argument that library code gives to a method. */
  public static void receive(Entry entry, Object argument) {
    if (Contents.isScalar(argument)) {
      return;
    } else if (!entry.isServed) {
      if (argument instanceof Flushable) {
        entry.stream = argument;
      }
    } else if (Role.RESPONSE.isOf(argument)) {
      entry.response = argument;
      if (entry.call == null) {
        renew(argument);
      }
    } else if (Role.STREAM.isOf(argument) && (entry.isHandler || isSerialising())) {
      entry.response = argument;
      Sinks.makeSink(argument, SINK);
      renew(argument);
    } else if (entry.isHandler) {
      // The framework made it for this request.
      Shadows.born(argument);
      entry.isUnseen |= Role.UNSEEN.isOf(argument);
    }
  }

  /** A server may use one object for many responses. */
  private static void renew(Object response) {
    Shadow shadow = Shadows.findBacking(response);
    Group group = shadow == null ? null : shadow.group();
    if (group != null) {
      group.reset(0);
    }
    if (shadow != null) {
      shadow.reset(0);
    }
  }

  /** Checks a method that is returning to a server, once its branches have joined. */
  @DontInline
  public static void returning(
      Frame frame, Entry entry, TrackedMethod method, @Nullable Object result, int label) {
    Object response = entry.response;
    int written = response == null ? 0 : Shadows.structure(response);
    if (!Labels.covers(entry.sent, written)) {
      raise(
          frame,
          method,
          placeOfWrite(method, written),
          "the HTTP response, which an arm not taken writes",
          written);
    }
    if (entry.isHandler) {
      Object body = body(result);
      if (entry.isUnseen || (body != null && Role.UNSEEN.isOf(body))) {
        Faults.unmonitored(
            method.place(), "the HTTP response of " + method + " is made later or by a template");
      }
      replies.set(new Reply(method, new WeakReference<>(body)));
      int sent = Labels.join(label, Reach.label(body, Depth.PROPERTIES, method));
      sent = body == result ? sent : Labels.join(sent, Reach.label(result, Depth.CONTENTS, method));
      if (sent != 0) {
        raise(frame, method, here(method), "the HTTP response that " + method + " returns", sent);
      }
    } else if (method.descriptor.startsWith("()") && !method.isStatic()) {
      checkGetter(frame, method, result, label);
    }
  }

  private static void checkGetter(
      Frame frame, TrackedMethod getter, @Nullable Object result, int label) {
    int sent = Labels.join(label, Reach.label(result, Depth.PROPERTIES, getter));
    if (sent == 0 || !isSerialising()) {
      return;
    }
    // An asynchronous result is serialised by a thread whose last handler was another.
    Reply reply = replies.get();
    Site at =
        reply != null && Instances.reachable(reply.body.get(), getter.owner.info())
            ? reply.handler
            : getter;
    raise(frame, at, at.place(), "the HTTP response, the result of " + getter + "()", sent);
  }

  /** Checks a method that has thrown to a server, which makes a response of that too. */
  public static void threw(Frame frame, Entry entry, TrackedMethod method, int label) {
    if (!Labels.covers(entry.sent, label)) {
      Site at =
          Sites.get(frame.site) instanceof NodeSite last && last.method == method ? last : method;
      raise(frame.caller, at, at.place(), "the HTTP error that " + method + " throws", label);
    }
  }

  private static void raise(Frame frame, Site site, Place at, String what, int label) {
    reported(frame, label);
    Faults.raise(Fault.Type.SINK, site, at, what, label, 0);
  }

  /** Tells the handlers and filters on the stack that they need not report these kinds again. */
  static void reported(Frame innermost, int label) {
    for (Frame frame = innermost; !frame.isRoot(); frame = frame.caller) {
      Entry entry = frame.entry;
      if (entry != null) {
        entry.sent = Labels.join(entry.sent, label);
      }
    }
  }

  /** The stub of a method reference has no line of the handler's, so the branch stands in. */
  private static Place placeOfWrite(TrackedMethod method, int label) {
    Trail trail = method.name.startsWith("lambda$") ? Labels.trail(label, -1L) : null;
    Carrier branch = trail == null ? null : trail.carrier();
    return branch != null ? branch.place() : here(method);
  }

  /** The line of the return statement. */
  private static Place here(TrackedMethod method) {
    return Ancestors.places().stream().findFirst().orElse(method.place());
  }

  /** What is serialised when a handler returns this. */
  private static @Nullable Object body(@Nullable Object result) {
    FieldShadow body =
        result != null && Role.ENTITY.isOf(result)
            ? FieldShadow.lookUp(ClassInfo.of(result.getClass()), "body")
            : null;
    return body != null && body.isReadable(result) ? body.reference(result) : result;
  }

  /** Whether this thread is writing an object as a message's body. It walks the stack. */
  private static boolean isSerialising() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames ->
                frames.anyMatch(
                    frame ->
                        Role.CONVERTER.isPlayedBy(ClassInfo.of(frame.getDeclaringClass()))
                            && frame.getMethodName().startsWith("write")));
  }
}
