package io.cascadeadvisor.grid.cases;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import io.cascadeadvisor.grid.Bus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The buses of a PowSyBl network, while its equipment is added to them. What closed switches join
 * is one bus. A PSS/E bus keeps its number, and the others are numbered after those.
 */
final class IidmBuses {
  private static final Pattern PSSE_ID = Pattern.compile("B(\\d{1,9})");

  /** A bus in the making. */
  static final class Node {
    final int number;
    final double nominalKv;
    private final String label;
    double voltagePu = 1;
    double angleDegrees;
    Bus.Type type = Bus.Type.PQ;
    double loadMw;
    double loadMvar;
    double shuntMw;
    double shuntMvar;

    private Node(int number, String label, double nominalKv) {
      this.number = number;
      this.label = label;
      this.nominalKv = nominalKv;
    }

    private Bus bus() {
      return new Bus(
          number, type, loadMw, loadMvar, shuntMw, shuntMvar, voltagePu, angleDegrees, label);
    }
  }

  private final Map<String, Node> byId = new HashMap<>();
  private final List<Node> nodes = new ArrayList<>();
  private int lastNumber;

  IidmBuses(Network network) {
    List<com.powsybl.iidm.network.Bus> given =
        network
            .getBusView()
            .getBusStream()
            .sorted(Comparator.comparing(bus -> bus.getId()))
            .toList();
    lastNumber = given.stream().mapToInt(IidmBuses::psseNumber).max().orElse(0);
    for (com.powsybl.iidm.network.Bus bus : given) {
      int number = psseNumber(bus);
      Node node =
          add(
              number > 0 ? number : ++lastNumber,
              parts(bus)
                  .flatMap(part -> part.getOptionalName().stream())
                  .findFirst()
                  .orElse(bus.getId()),
              bus.getVoltageLevel().getNominalV());
      if (bus.getV() > 0 && Double.isFinite(bus.getAngle())) {
        node.voltagePu = bus.getV() / node.nominalKv;
        node.angleDegrees = bus.getAngle();
      }
      byId.put(bus.getId(), node);
    }
  }

  /** Where the terminal is connected, or would be if it were closed. */
  @Nullable Node at(Terminal terminal) {
    com.powsybl.iidm.network.Bus bus = terminal.getBusView().getConnectableBus();
    return bus == null ? null : byId.get(bus.getId());
  }

  /** Where the terminal is connected, if it is. */
  @Nullable Node connected(Terminal terminal) {
    return terminal.getBusView().getBus() == null ? null : at(terminal);
  }

  /** A bus inside a piece of equipment, such as a transformer's star point, near a given one. */
  Node inner(String label, double nominalKv, Node near) {
    Node node = add(++lastNumber, label, nominalKv);
    node.angleDegrees = near.angleDegrees;
    return node;
  }

  List<Bus> buses() {
    return nodes.stream().map(Node::bus).sorted(Comparator.comparingInt(Bus::number)).toList();
  }

  private Node add(int number, String label, double nominalKv) {
    Node node = new Node(number, label, nominalKv);
    nodes.add(node);
    return node;
  }

  /** The buses of the source that closed switches join into this one. */
  private static Stream<com.powsybl.iidm.network.Bus> parts(com.powsybl.iidm.network.Bus bus) {
    return bus.getVoltageLevel().getBusBreakerView().getBusStreamFromBusViewBusId(bus.getId());
  }

  /** The least number among the PSS/E buses that it is made of, or 0. */
  private static int psseNumber(com.powsybl.iidm.network.Bus bus) {
    return parts(bus)
        .map(part -> PSSE_ID.matcher(part.getId()))
        .filter(Matcher::matches)
        .mapToInt(id -> Integer.parseInt(id.group(1)))
        .min()
        .orElse(0);
  }
}
