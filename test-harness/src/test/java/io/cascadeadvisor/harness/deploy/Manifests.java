package io.cascadeadvisor.harness.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.type.LogicalType;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import io.strimzi.api.kafka.model.topic.KafkaTopic;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rendered resources. Reading refuses an unknown kind, an unknown field or a mistyped value. */
record Manifests(List<HasMetadata> resources) {
  static final Map<String, Class<? extends HasMetadata>> KINDS =
      Stream.<Class<? extends HasMetadata>>of(
              ConfigMap.class,
              Service.class,
              Deployment.class,
              StatefulSet.class,
              HorizontalPodAutoscaler.class,
              Ingress.class,
              NetworkPolicy.class,
              PodDisruptionBudget.class,
              ServiceMonitor.class,
              PrometheusRule.class,
              KafkaTopic.class)
          .collect(Collectors.toMap(Class::getSimpleName, kind -> kind));

  private static final ObjectMapper STRICT =
      JsonMapper.builder()
          .annotationIntrospector(
              new JacksonAnnotationIntrospector() {
                // The models would keep a misspelt field among their additional properties.
                @Override
                public Boolean hasAnySetter(Annotated member) {
                  return false;
                }
              })
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .withCoercionConfig(
              LogicalType.Textual,
              text ->
                  text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
          .build();

  static Manifests parse(String yaml) {
    return new Manifests(Yaml.documents(yaml).stream().map(Manifests::resource).toList());
  }

  static JsonNode tree(Object model) {
    return STRICT.valueToTree(model);
  }

  <T> List<T> all(Class<T> kind) {
    return resources.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  <T> T only(Class<T> kind) {
    assertThat(all(kind)).hasSize(1);
    return all(kind).get(0);
  }

  /** Each workload's pod, by its component. */
  Map<String, PodTemplateSpec> pods() {
    return Stream.concat(
            all(StatefulSet.class).stream().map(set -> set.getSpec().getTemplate()),
            all(Deployment.class).stream().map(deployment -> deployment.getSpec().getTemplate()))
        .collect(
            Collectors.toMap(
                pod -> pod.getMetadata().getLabels().get("app.kubernetes.io/component"),
                pod -> pod));
  }

  private static HasMetadata resource(JsonNode document) {
    assertThat(KINDS).containsKey(document.path("kind").asText());
    Class<? extends HasMetadata> kind = KINDS.get(document.path("kind").asText());
    if (kind != KafkaTopic.class) {
      assertThat(document.path("apiVersion").asText()).isEqualTo(HasMetadata.getApiVersion(kind));
    } else {
      assertThat(document.path("apiVersion").asText())
          .isIn(
              KafkaTopic.VERSIONS.stream()
                  .map(each -> KafkaTopic.RESOURCE_GROUP + "/" + each)
                  .toList());
    }
    return STRICT.convertValue(document, kind);
  }
}
