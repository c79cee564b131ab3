package io.cascadeadvisor.scorer;

import io.micronaut.context.ApplicationContextBuilder;
import io.micronaut.context.ApplicationContextConfigurer;
import io.micronaut.context.annotation.ContextConfigurer;

/**
 * Keeps Micronaut to the settings that it is given. Left alone it would probe cloud metadata
 * addresses, and let a stray variable move the server off loopback.
 */
@ContextConfigurer
public final class Isolation implements ApplicationContextConfigurer {
  @Override
  public void configure(ApplicationContextBuilder builder) {
    builder
        .deduceEnvironment(false)
        .deduceCloudEnvironment(false)
        .enableDefaultPropertySources(false)
        .environmentPropertySource(false)
        .banner(false);
  }
}
