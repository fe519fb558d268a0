package io.ifmon;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A source: every read of the field or record component, every value of the parameter and every
 * result of the method is secret.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.PARAMETER, ElementType.METHOD})
public @interface Secret {
  /** The kind of secret, which {@link Sink#allow} can name. */
  String value() default "secret";
}
