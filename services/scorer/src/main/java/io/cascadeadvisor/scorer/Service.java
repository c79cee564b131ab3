package io.cascadeadvisor.scorer;

import io.cascadeadvisor.core.internal.SettingException;
import io.cascadeadvisor.messages.kafka.Worker;
import io.cascadeadvisor.messages.kafka.Workers;
import io.cascadeadvisor.scorer.pipeline.Pipeline;
import io.cascadeadvisor.scorer.web.HttpSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.ApplicationContext;
import io.micronaut.http.server.exceptions.ServerStartupException;
import io.micronaut.runtime.server.EmbeddedServer;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;

/** A running pipeline with its web server. Beans that are {@link Worker}s run beside it. */
public final class Service implements AutoCloseable {
  private final Workers workers = new Workers();
  private final ApplicationContext context;

  private Service(Pipeline pipeline, HttpSettings http) {
    Map<String, Object> properties = new HashMap<>(http.properties());
    properties.put("advisor.scores", pipeline.role().scores());
    context =
        ApplicationContext.builder()
            .properties(properties)
            .singletons(pipeline, http, workers)
            .build();
  }

  /** Starts it, or leaves nothing running. It is ready a moment later: see {@link #health}. */
  public static Service start(Pipeline pipeline, HttpSettings http) {
    return start(pipeline, http, false);
  }

  /** The same, with the choice to warm the pipeline up before it is ready. */
  public static Service start(Pipeline pipeline, HttpSettings http, boolean warm) {
    if (pipeline.role().scores()) {
      http.requireAuthenticationOffLoopback();
    }
    Service service = new Service(pipeline, http);
    try {
      ApplicationContext context = service.context.start();
      if (http.tls() != null) {
        http.tls().verify(context);
      }
      pipeline.start(service.workers, context.getBean(MeterRegistry.class), warm);
      context.getBeansOfType(Worker.class).forEach(service.workers::start);
      context.getBean(EmbeddedServer.class).start();
      return service;
    } catch (ServerStartupException e) {
      service.close();
      throw new SettingException(
          "Cannot listen on %s:%d. Choose another {port}.", http.host(), http.port());
    } catch (RuntimeException e) {
      service.close();
      throw e;
    }
  }

  /** Where it listens. */
  public URI address() {
    return context.getBean(EmbeddedServer.class).getURI();
  }

  public Worker.Health health() {
    return workers.health();
  }

  @Override
  public void close() {
    workers.close();
    context.close();
  }
}
