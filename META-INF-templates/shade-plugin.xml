<!-- For a fat jar. Do not relocate supranational.blst: its native methods are bound by name. -->
<plugin>
  <artifactId>maven-shade-plugin</artifactId>
  <version>3.6.2</version>
  <executions>
    <execution>
      <goals>
        <goal>shade</goal>
      </goals>
    </execution>
  </executions>
  <configuration>
    <filters>
      <filter>
        <artifact>*:*</artifact>
        <excludes>
          <!-- Bouncy Castle's jar signature would not match the merged jar. -->
          <exclude>META-INF/*.SF</exclude>
          <exclude>META-INF/*.DSA</exclude>
          <exclude>META-INF/*.RSA</exclude>
          <exclude>**/module-info.class</exclude>
        </excludes>
      </filter>
    </filters>
    <transformers>
      <!-- Bouncy Castle has a java.security.Provider service file too; this merges the two. -->
      <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
      <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
        <mainClass>com.example.Main</mainClass>
        <manifestEntries>
          <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
        </manifestEntries>
      </transformer>
    </transformers>
  </configuration>
</plugin>
