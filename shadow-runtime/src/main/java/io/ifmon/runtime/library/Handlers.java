package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.heap.FieldShadow;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises the parts of web frameworks, by name, since the runtime links to none of them. */
final class Handlers {
  /** The methods whose results a framework sends. */
  static final Marker MAPPED =
      new Marker(
          false,
          "org.springframework.web.bind.annotation.Mapping",
          "org.springframework.web.bind.annotation.RequestMapping",
          "org.springframework.web.bind.annotation.ExceptionHandler",
          "org.springframework.web.service.annotation.HttpExchange");

  private static final ClassValue<Boolean> RESPONSES =
      subtypesOf(
          "jakarta.servlet.ServletResponse",
          "javax.servlet.ServletResponse",
          "com.sun.net.httpserver.HttpExchange");
  private static final ClassValue<Boolean> CONVERTERS =
      subtypesOf("org.springframework.http.converter.HttpMessageConverter");
  private static final ClassValue<Boolean> ENTITIES =
      subtypesOf("org.springframework.http.HttpEntity");

  private static final ClassValue<Boolean> UNSEEN =
      subtypesOf(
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

  private Handlers() {}

  private static ClassValue<Boolean> subtypesOf(String... names) {
    Set<String> bases = Set.of(names);
    return new ClassValue<>() {
      @Override
      protected Boolean computeValue(Class<?> type) {
        return ClassInfo.of(type).supertypes().stream().anyMatch(c -> bases.contains(c.name));
      }
    };
  }

  static boolean isResponse(Object object) {
    return RESPONSES.get(object.getClass());
  }

  /** Whether the response is made from it later, or by a template, where no check sees it all. */
  static boolean isUnseen(@Nullable Object resultOrArgument) {
    return resultOrArgument != null && UNSEEN.get(resultOrArgument.getClass());
  }

  /** What is serialised when a handler returns this. */
  static @Nullable Object body(@Nullable Object result) {
    FieldShadow body =
        result != null && ENTITIES.get(result.getClass())
            ? FieldShadow.lookUp(ClassInfo.of(result.getClass()), "body")
            : null;
    return body != null && body.isReadable(result) ? body.reference(result) : result;
  }

  /** Whether this thread is writing an object as a message's body. It walks the stack. */
  static boolean isSerialising() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames ->
                frames.anyMatch(
                    frame ->
                        CONVERTERS.get(frame.getDeclaringClass())
                            && frame.getMethodName().startsWith("write")));
  }
}
