package io.cascadeadvisor.grid.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cascadeadvisor.core.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoordinatesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bus,latitude,longitude\n7,31.5,-97.25",
        "\uFEFFSubstations\r\n\r\nLon; Name ;LAT;Bus ID\r\n\u221297,25;x;31,5\u00A0;7\r\n;;;\r\n",
        "\"bus\"\t\"lat\"\t\"lng\"\n7.0\t+31.5\t-9.725E1\n7\t31.5\t-97.25\n"
      })
  void readsAFileHoweverItWasSaved(String text) throws IOException {
    assertThat(read(text).find(7)).isEqualTo(new Place(31.5, -97.25));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7,-97.25,31.5 | not swapped",
        "7,31.5 | row 3: the longitude is ''",
        "7,NaN,1 | the latitude is 'NaN'",
        "7.5,1,1 | the bus is 7.5",
        "7,31,5,-97,25 | more cells than",
        "1,2,2 | bus 1 was given another place"
      })
  void refusesABadRowByName(String row, String message) {
    assertThatThrownBy(() -> read("bus,latitude,longitude\n1,1,1\n" + row))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private Coordinates read(String text) throws IOException {
    return Coordinates.read(Files.writeString(folder.resolve("places.csv"), text));
  }
}
