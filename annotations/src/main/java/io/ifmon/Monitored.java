package io.ifmon;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The paper's program: each parameter is secret unless it is {@link Public} or assumed. The
 * receiver and the heap keep their labels.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Monitored {
  /** The monitor for this method's branches. With none, the agent's {@code monitor} option. */
  Mode[] value() default {};
}
