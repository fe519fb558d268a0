<configuration>
  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>%msg %kvp %mdc%n%ex</pattern></encoder>
  </appender>
  <root level="debug"><appender-ref ref="out"/></root>
</configuration>
