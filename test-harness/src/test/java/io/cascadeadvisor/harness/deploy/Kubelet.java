package io.cascadeadvisor.harness.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.harness.AdvisorProcess;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.KeyToPath;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.VolumeProjection;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs a rendered pod as a process: through the image's entry point, with the pod's arguments and
 * environment, and with its volumes laid out under a working folder as a node lays them out.
 */
public final class Kubelet implements AutoCloseable {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\((\\w+)\\)");

  private final Path folder;
  private final Path launcher;
  private final Map<String, Map<String, byte[]>> objects = new HashMap<>();
  private final List<AdvisorProcess> running = new ArrayList<>();

  public Kubelet(Path folder) throws IOException {
    this.folder = folder;
    this.launcher = unpackImage(folder.resolve("image"));
  }

  public void secret(String name, Map<String, String> data) {
    objects.put("secret/" + name, bytes(data));
  }

  public void configMap(String name, Map<String, byte[]> data) {
    objects.put("configMap/" + name, data);
  }

  /** As {@code kubectl create configmap --from-file} does with a folder. */
  void configMap(String name, Path source) throws IOException {
    Map<String, byte[]> data = new HashMap<>();
    try (Stream<Path> files = Files.list(source)) {
      for (Path file : files.toList()) {
        data.put(file.getFileName().toString(), Files.readAllBytes(file));
      }
    }
    configMap(name, data);
  }

  AdvisorProcess start(Manifests manifests, String component) throws IOException {
    manifests
        .all(ConfigMap.class)
        .forEach(map -> configMap(map.getMetadata().getName(), bytes(map.getData())));
    PodSpec pod = manifests.pods().get(component).getSpec();
    Container container = pod.getContainers().get(0);
    Path home = Files.createDirectory(folder.resolve(component));
    for (VolumeMount mount : container.getVolumeMounts()) {
      if (!mount.getMountPath().equals("/tmp")) {
        assertThat(mount.getMountPath()).startsWith(container.getWorkingDir() + "/");
        Path place =
            home.resolve(
                Path.of(container.getWorkingDir()).relativize(Path.of(mount.getMountPath())));
        Files.createDirectories(place);
        for (Volume volume : pod.getVolumes()) {
          if (volume.getName().equals(mount.getName())) {
            project(files(volume), place);
          }
        }
      }
    }

    Map<String, String> environment = new HashMap<>();
    container
        .getEnv()
        .forEach(each -> environment.put(each.getName(), value(each, component + "-0")));
    assertThat(container.getCommand()).isEmpty();
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    for (String arg : container.getArgs()) {
      command.add(
          VARIABLE
              .matcher(arg)
              .replaceAll(name -> Matcher.quoteReplacement(environment.get(name.group(1)))));
    }
    // These stand in for the image's JRE, and for the pod's own /tmp.
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put(
        "JAVA_TOOL_OPTIONS",
        "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + Files.createDirectory(home.resolve("tmp")));
    AdvisorProcess process = AdvisorProcess.startProgram(command, environment, home);
    running.add(process);
    return process;
  }

  @Override
  public void close() {
    running.forEach(AdvisorProcess::close);
  }

  private String value(EnvVar variable, String podName) {
    if (variable.getValueFrom() == null) {
      return variable.getValue();
    }
    var secret = variable.getValueFrom().getSecretKeyRef();
    if (secret != null) {
      return new String(objects.get("secret/" + secret.getName()).get(secret.getKey()), UTF_8);
    }
    assertThat(variable.getValueFrom().getFieldRef().getFieldPath()).isEqualTo("metadata.name");
    return podName;
  }

  private Map<String, byte[]> files(Volume volume) {
    Map<String, byte[]> files = new HashMap<>();
    if (volume.getConfigMap() != null) {
      select(
          "configMap/" + volume.getConfigMap().getName(), volume.getConfigMap().getItems(), files);
    } else if (volume.getSecret() != null) {
      select("secret/" + volume.getSecret().getSecretName(), volume.getSecret().getItems(), files);
    } else {
      for (VolumeProjection source : volume.getProjected().getSources()) {
        if (source.getSecret() != null) {
          select("secret/" + source.getSecret().getName(), source.getSecret().getItems(), files);
        } else {
          select(
              "configMap/" + source.getConfigMap().getName(),
              source.getConfigMap().getItems(),
              files);
        }
      }
    }
    return files;
  }

  private void select(String object, List<KeyToPath> items, Map<String, byte[]> files) {
    assertThat(objects).containsKey(object);
    Map<String, byte[]> data = objects.get(object);
    if (items.isEmpty()) {
      files.putAll(data);
    }
    for (KeyToPath item : items) {
      assertThat(data).as(object).containsKey(item.getKey());
      files.put(item.getPath(), data.get(item.getKey()));
    }
  }

  /** Each file is a link through {@code ..data}, which a node swaps to update them all at once. */
  private static void project(Map<String, byte[]> files, Path place) throws IOException {
    Path version = Files.createDirectory(place.resolve("..1"));
    Files.createSymbolicLink(place.resolve("..data"), version.getFileName());
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(version.resolve(file.getKey()), file.getValue());
      Files.createSymbolicLink(place.resolve(file.getKey()), Path.of("..data", file.getKey()));
    }
  }

  /** The launcher, beside a lib folder whose one jar points to this build's classes. */
  static Path unpackImage(Path image) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    Path lib = Files.createDirectories(image.resolve("lib"));
    new JarOutputStream(Files.newOutputStream(lib.resolve("classes.jar")), manifest).close();
    return Files.copy(
        Yaml.CHECKOUT.resolve("advisor"),
        image.resolve("advisor"),
        StandardCopyOption.COPY_ATTRIBUTES);
  }

  private static Map<String, byte[]> bytes(Map<String, String> data) {
    return data.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue().getBytes(UTF_8)));
  }
}
