<?xml version="1.0" encoding="UTF-8"?>
<!-- Used only by the command line's -v, so users of the library keep their own configuration. -->
<Configuration status="error">
  <Appenders>
    <Console name="stderr" target="SYSTEM_ERR">
      <PatternLayout pattern="%d{HH:mm:ss.SSS} %-5level %c{1}: %enc{%m}{CRLF}%n"/>
    </Console>
  </Appenders>
  <Loggers>
    <Logger name="org.vppsim" level="debug"/>
    <Root level="warn">
      <AppenderRef ref="stderr"/>
    </Root>
  </Loggers>
</Configuration>
