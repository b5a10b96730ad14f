<configuration>
  <!-- Many tests make a start-up or a listener fail on purpose, and each asserts on the failure itself. -->
  <root level="OFF"/>
</configuration>
