<configuration>
  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>host logback: %class.%method:%line %msg%n</pattern></encoder>
  </appender>
  <root level="off"/>
  <logger name="host" level="info"><appender-ref ref="out"/></logger>
</configuration>
