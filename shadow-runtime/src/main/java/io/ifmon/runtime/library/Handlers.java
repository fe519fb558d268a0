package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.WeakIdentityTable;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises the parts of web frameworks, by name, since the runtime links to none of them. */
final class Handlers {
  private static final Set<String> MAPPINGS =
      Set.of(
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

  private static final class Verdict extends WeakIdentityTable.Entry {
    final boolean isMapped;

    Verdict(TrackedMethod method, boolean isMapped) {
      super(method, null);
      this.isMapped = isMapped;
    }
  }

  private static final WeakIdentityTable<Verdict> verdicts = new WeakIdentityTable<>();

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

  /** Whether the framework sends what the method returns. */
  static boolean isMapped(TrackedMethod method) {
    Verdict known = verdicts.get(method);
    if (known == null) {
      known = verdicts.add(method, new Verdict(method, findMapping(method)));
    }
    return known.isMapped;
  }

  private static boolean findMapping(TrackedMethod method) {
    ClassInfo owner = method.owner.info();
    if (owner == null || method.name.startsWith("<")) {
      return false;
    }
    for (ClassInfo type : owner.supertypes()) {
      Executable declared =
          type.isJdk ? null : Methods.declared(type, method.name, method.descriptor);
      if (declared != null && hasMapping(declared.getAnnotations(), 2)) {
        return true;
      }
    }
    return false;
  }

  /** {@code GetMapping} and an application's own shorthands are annotated with the real one. */
  private static boolean hasMapping(Annotation[] annotations, int depth) {
    for (Annotation annotation : annotations) {
      Class<?> type = annotation.annotationType();
      if (MAPPINGS.contains(type.getName())
          || (depth > 0 && hasMapping(type.getAnnotations(), depth - 1))) {
        return true;
      }
    }
    return false;
  }

  static boolean isResponse(Object object) {
    return RESPONSES.get(object.getClass());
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
