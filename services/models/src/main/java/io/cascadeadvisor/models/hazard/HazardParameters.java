package io.cascadeadvisor.models.hazard;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the hazard method stores. Weights go by name, so a feature that a later release adds has no
 * weight in an older file, and changes none of its forecasts.
 *
 * @param signs the weights that tell which line is next
 * @param omens the weights that tell whether there is a next
 * @param usualOmens their means in training
 * @param persistence the intercept and slope of the log odds of yet another outage, once there has
 *     been one more, against the log odds of continuing
 * @param nextLines how many lines a next generation has on average
 * @param knownShare the share of those that the model could have named
 * @param transitions how many next generations training saw
 */
public record HazardParameters(
    List<LineRecord> records,
    SortedMap<String, Double> signs,
    SortedMap<String, Double> omens,
    SortedMap<String, Double> usualOmens,
    List<Double> persistence,
    double nextLines,
    double knownShare,
    int transitions) {

  static SortedMap<String, Double> byName(List<? extends Enum<?>> features, double[] values) {
    SortedMap<String, Double> named = new TreeMap<>();
    for (int i = 0; i < values.length; i++) {
      named.put(features.get(i).name(), values[i]);
    }
    return named;
  }

  static double[] inOrder(List<? extends Enum<?>> features, Map<String, Double> named) {
    return features.stream()
        .mapToDouble(feature -> named.getOrDefault(feature.name(), 0.0))
        .toArray();
  }
}
