package io.cascadeadvisor.models.hazard;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.core.Situation;
import io.cascadeadvisor.models.ChoiceModel;
import io.cascadeadvisor.models.Forecast;
import io.cascadeadvisor.models.Forecaster;
import io.cascadeadvisor.models.Lines;
import io.cascadeadvisor.models.Mitigation;
import io.cascadeadvisor.models.NextOutage;
import io.cascadeadvisor.models.Ranking;
import io.cascadeadvisor.models.Training;
import io.cascadeadvisor.models.Upgrade;
import io.cascadeadvisor.models.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Forecasts in two steps. A logistic model of {@link Omen omens} gives the chance of another
 * generation, and a conditional logit of {@link Sign signs} shares that chance out among the lines.
 * The weights are common to all lines, so a pair that history never saw still gets a forecast.
 */
public final class HazardModel implements Forecaster {
  /** With fewer next generations than this, the weights are more prior than data. */
  private static final int FEW_TRANSITIONS = 30;

  /** Keeps an extrapolation in the worst of storms to 25 further outages. */
  private static final double MAX_PERSISTENCE = 0.96;

  private final Layout layout;
  private final History history;
  private final HazardParameters parameters;
  private final double[] signs;
  private final double[] omens;
  private final double[] usualOmens;
  private final double[] persistence;

  public HazardModel(Lines lines, HazardParameters parameters) {
    if (parameters.records().size() != lines.size() || parameters.persistence().size() != 2) {
      throw new IllegalArgumentException("the hazard model needs a record for each line");
    }
    this.parameters = parameters;
    layout = new Layout(lines);
    history = new History(layout, parameters.records());
    signs = HazardParameters.inOrder(Sign.ALL, parameters.signs());
    omens = HazardParameters.inOrder(Omen.ALL, parameters.omens());
    usualOmens = HazardParameters.inOrder(Omen.ALL, parameters.usualOmens());
    persistence = parameters.persistence().stream().mapToDouble(weight -> weight).toArray();
  }

  public static HazardModel train(Training training, Progress progress) {
    return new HazardModel(training.lines(), HazardEstimator.estimate(training, progress));
  }

  @Override
  public HazardParameters parameters() {
    return parameters;
  }

  @Override
  public Forecast forecast(Situation situation, int top) {
    Outlook outlook = new Outlook(new Scene(layout, history, situation));
    List<NextOutage> next = new ArrayList<>();
    List<Mitigation> mitigations = new ArrayList<>();
    if (top > 0) {
      Scene scene = outlook.scene;
      double[] shares = outlook.shares();
      for (int line : Ranking.top(shares, top)) {
        next.add(
            new NextOutage(
                scene.name(line), outlook.chance(shares[line]), Reasons.of(scene, signs, line)));
      }
      double[] removed = new double[scene.size];
      Arrays.setAll(
          removed, line -> shares[line] * (keepsTripping(scene, line) ? 1 : Mitigation.PROTECTION));
      for (int line : Ranking.top(removed, top)) {
        int rank = mitigations.size() + 1;
        double avoided = removed[line] * outlook.further;
        mitigations.add(
            keepsTripping(scene, line)
                ? Mitigation.holdReclosing(
                    rank, scene.name(line), scene.timesTripped[line], avoided)
                : Mitigation.protect(rank, scene.name(line), avoided));
      }
    }
    return new Forecast(outlook.continuing, outlook.further, next, mitigations, null, caveats());
  }

  /**
   * Averages what protecting each line avoids over cascades that start as those in training did.
   */
  @Override
  public List<Upgrade> upgrades() {
    int known = layout.lines.size();
    double[] avoided = new double[known];
    double starts =
        parameters.records().stream().mapToDouble(line -> line.trips() - line.later()).sum();
    for (int first = 0; first < known; first++) {
      LineRecord record = parameters.records().get(first);
      if (record.trips() > record.later()) {
        CascadeRow start = CascadeRow.of(List.of(List.of(layout.lines.name(first))));
        Outlook outlook = new Outlook(new Scene(layout, history, Situation.of(start)));
        double[] shares = outlook.shares();
        double weight =
            Mitigation.PROTECTION * outlook.further * (record.trips() - record.later()) / starts;
        Arrays.setAll(avoided, line -> avoided[line] + weight * shares[line]);
      }
    }
    return Arrays.stream(Ranking.top(avoided, known))
        .mapToObj(line -> new Upgrade(layout.lines.name(line), avoided[line]))
        .toList();
  }

  @Override
  public List<String> caveats() {
    return parameters.transitions() >= FEW_TRANSITIONS
        ? List.of()
        : List.of(
            "Cascades spread only "
                + Wording.count(parameters.transitions(), "time")
                + " in training, so the ranking rests on general rules more than on this grid's history.");
  }

  private static boolean keepsTripping(Scene scene, int line) {
    return scene.timesTripped[line] > 1;
  }

  private final class Outlook {
    final Scene scene;
    final double continuing;
    final double further;

    Outlook(Scene scene) {
      this.scene = scene;
      float[] values = Omen.of(scene, usualOmens);
      continuing = ChoiceModel.chance(omens, values);
      double another =
          ChoiceModel.chance(persistence, new float[] {1, (float) ChoiceModel.dot(omens, values)});
      further =
          continuing
              * Math.max(parameters.nextLines(), 1 / (1 - Math.min(another, MAX_PERSISTENCE)));
    }

    /** Each line's share of the outages to come. What is left is for lines not yet heard of. */
    double[] shares() {
      double[] shares = scene.hazards(signs);
      double scale = parameters.knownShare() / Arrays.stream(shares).sum();
      Arrays.setAll(shares, line -> shares[line] * scale);
      return shares;
    }

    double chance(double share) {
      return continuing * -Math.expm1(parameters.nextLines() * Math.log1p(-share));
    }
  }
}
