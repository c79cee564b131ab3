package io.cascadeadvisor.cli.grid;

import static j2html.TagCreator.li;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;

import io.cascadeadvisor.cli.page.Svg;
import io.cascadeadvisor.grid.geo.Corridor;
import io.cascadeadvisor.grid.geo.Place;
import io.cascadeadvisor.grid.geo.Projection;
import io.cascadeadvisor.grid.geo.Routes;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Draws a grid to scale, north up, with room around it for a disc. */
final class GridMap {
  private static final int WIDTH = 1100;
  private static final int MAX_HEIGHT = 900;
  private static final int MARGIN = 30;

  private final Routes routes;
  private final Projection projection;
  private final double radiusKm;
  private final double middleEastKm;
  private final double middleNorthKm;
  private final double pixelsPerKm;
  private final int height;

  GridMap(Routes routes, double radiusKm) {
    this.routes = routes;
    this.radiusKm = radiusKm;
    projection = routes.projection();
    DoubleSummaryStatistics east =
        routes.places().stream().mapToDouble(projection::eastKm).summaryStatistics();
    DoubleSummaryStatistics north =
        routes.places().stream().mapToDouble(projection::northKm).summaryStatistics();
    middleEastKm = (east.getMin() + east.getMax()) / 2;
    middleNorthKm = (north.getMin() + north.getMax()) / 2;
    double wideKm = east.getMax() - east.getMin() + 2 * radiusKm;
    double highKm = north.getMax() - north.getMin() + 2 * radiusKm;
    pixelsPerKm = Math.min((WIDTH - 2 * MARGIN) / wideKm, (MAX_HEIGHT - 2 * MARGIN) / highKm);
    height = (int) Math.round(highKm * pixelsPerKm) + 2 * MARGIN;
  }

  /** The whole grid, faint, and a scale bar. */
  Svg canvas(String description) {
    double longestKm = 0.15 * WIDTH / pixelsPerKm;
    double decade = Math.pow(10, Math.floor(Math.log10(longestKm)));
    double barKm =
        DoubleStream.of(5, 2)
            .map(n -> n * decade)
            .filter(km -> km <= longestKm)
            .findFirst()
            .orElse(decade);
    double barEnd = MARGIN + barKm * pixelsPerKm;
    String length =
        BigDecimal.valueOf(Math.round(barKm * 1000), 3).stripTrailingZeros().toPlainString();
    return Svg.canvas(WIDTH, height, description)
        .with(
            lines(routes.corridors()).withClass("stroke thin faint"),
            Svg.line(MARGIN, height - 12, barEnd, height - 12).withClass("stroke ink"),
            Svg.text(barEnd + 8, height - 8, "start", length + " km"));
  }

  /** One path for many corridors. A corridor of no length is a speck. */
  Svg lines(List<Corridor> corridors) {
    StringBuilder path = new StringBuilder();
    for (Corridor corridor : corridors) {
      path.append('M').append(Svg.point(x(corridor.from()), y(corridor.from())));
      path.append('L').append(Svg.point(x(corridor.to()), y(corridor.to())));
    }
    return Svg.path(path).attr("stroke-linecap", "round");
  }

  Svg disc(Place centre) {
    return Svg.circle(x(centre), y(centre), radiusKm * pixelsPerKm).withClass("stroke thin ink");
  }

  /** A label just above the disc. */
  Svg label(Place centre, String label) {
    return Svg.text(x(centre), y(centre) - radiusKm * pixelsPerKm - 5, "middle", label)
        .withClass("label");
  }

  double x(Place place) {
    return WIDTH / 2.0 + (projection.eastKm(place) - middleEastKm) * pixelsPerKm;
  }

  double y(Place place) {
    return height / 2.0 - (projection.northKm(place) - middleNorthKm) * pixelsPerKm;
  }

  /** A key to the colours, in the order of the map given. */
  static DomContent legend(Map<String, String> colourByLabel) {
    return ul().withClass("legend")
        .with(
            colourByLabel.entrySet().stream()
                .map(
                    entry ->
                        li(
                            new Svg("svg")
                                .attr("aria-hidden", "true")
                                .with(
                                    Svg.circle(12, 6, 5)
                                        .withClass("solid")
                                        .attr("color", entry.getValue())),
                            text(entry.getKey()))));
  }
}
