package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.heap.Layout;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;

/** The parts of web frameworks, known by name, since the runtime links to none of them. */
enum Role {
  RESPONSE(
      "jakarta.servlet.ServletResponse",
      "javax.servlet.ServletResponse",
      "com.sun.net.httpserver.HttpExchange"),
  STREAM("java.io.Flushable"),
  CONVERTER("org.springframework.http.converter.HttpMessageConverter"),
  ENTITY("org.springframework.http.HttpEntity"),

  /** The response is made from it later, or by a template, where no check sees it all. */
  UNSEEN(
      "java.util.concurrent.Future",
      "java.util.concurrent.CompletionStage",
      "java.util.concurrent.Callable",
      "org.reactivestreams.Publisher",
      "org.springframework.web.context.request.async.DeferredResult",
      "org.springframework.web.context.request.async.WebAsyncTask",
      "org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter",
      "org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody",
      "org.springframework.web.servlet.ModelAndView",
      "org.springframework.ui.Model");

  private static final int KNOWN = Integer.MIN_VALUE;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of cannot be changed.
  private final Set<String> bases;

  Role(String... bases) {
    this.bases = Set.of(bases);
  }

  boolean isOf(Object object) {
    int roles = Layout.ofObject(object).type.roles;
    return roles != 0 ? isAmong(roles) : isPlayedBy(ClassInfo.of(object.getClass()));
  }

  @DontInline
  boolean isPlayedBy(ClassInfo type) {
    int roles = type.roles;
    if (roles == 0) {
      roles = KNOWN;
      for (ClassInfo supertype : type.supertypes()) {
        for (Role role : values()) {
          roles |= role.bases.contains(supertype.name) ? 1 << role.ordinal() : 0;
        }
      }
      type.roles = roles;
    }
    return isAmong(roles);
  }

  private boolean isAmong(int roles) {
    return (roles >>> ordinal() & 1) != 0;
  }
}
