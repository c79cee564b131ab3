package io.cascadeadvisor.scorer.scoring;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.models.Model;
import io.cascadeadvisor.models.training.ModelFile;
import io.cascadeadvisor.models.training.TrainedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The model that serves each grid. Any thread may ask. */
public final class ModelShelf {
  /** Stands for every grid that has no model of its own. */
  public static final String ANY_GRID = "*";

  private static final Logger LOG = LoggerFactory.getLogger(ModelShelf.class);

  private final Map<String, Slot> slots;

  private ModelShelf(Map<String, Slot> slots) {
    this.slots = slots;
  }

  /** One model for every grid, which never changes. */
  public static ModelShelf of(Model model) {
    return new ModelShelf(Map.of(ANY_GRID, new Slot(ANY_GRID, model)));
  }

  /**
   * Reads a file for each grid.
   *
   * @param adapt applies the user's overrides to each model that is read, now or later. It refuses
   *     one by throwing an {@link InputException}
   */
  public static ModelShelf read(
      Map<String, Path> filesByGrid, Function<TrainedModel, Model> adapt) {
    Map<String, Slot> slots = new TreeMap<>();
    filesByGrid.forEach((grid, file) -> slots.put(grid, new FileSlot(grid, file, adapt)));
    return new ModelShelf(slots);
  }

  /** The grid's own model, or else the one for every grid, or else null. */
  public @Nullable Model of(String grid) {
    Slot slot = slots.getOrDefault(grid, slots.get(ANY_GRID));
    return slot == null ? null : slot.model;
  }

  public Collection<Slot> slots() {
    return slots.values();
  }

  /** A grid's place on the shelf. */
  public static class Slot {
    private final String grid;
    volatile Model model;
    volatile Instant written = Instant.now();
    volatile boolean refused;

    private Slot(String grid, Model model) {
      this.grid = grid;
      this.model = model;
    }

    /** The grid's name, or {@link #ANY_GRID}. */
    public String grid() {
      return grid;
    }

    public Model model() {
      return model;
    }

    /** When the serving model's file was written. */
    public Instant written() {
      return written;
    }

    /** Whether the file has since been replaced by one that cannot serve, or removed. */
    public boolean refused() {
      return refused;
    }

    /** Takes up a replaced file. One thread at a time may call this. */
    void refresh() {}
  }

  private static final class FileSlot extends Slot {
    private final Path file;
    private final Function<TrainedModel, Model> adapt;
    private Stamp seen;

    FileSlot(String grid, Path file, Function<TrainedModel, Model> adapt) {
      // The stamp is taken first, so that a file replaced while it is read is read again.
      this(grid, file, adapt, Stamp.of(file));
    }

    private FileSlot(String grid, Path file, Function<TrainedModel, Model> adapt, Stamp stamp) {
      super(grid, adapt.apply(ModelFile.read(file)));
      this.file = file;
      this.adapt = adapt;
      this.seen = stamp;
      this.written = stamp.modified();
    }

    @Override
    void refresh() {
      Stamp stamp = Stamp.of(file);
      if (stamp.equals(seen)) {
        return;
      }
      seen = stamp;
      try {
        model = adapt.apply(ModelFile.read(file));
        written = stamp.modified();
        refused = false;
        LOG.info("Now serving model {} from {}.", model.digest(), file);
      } catch (InputException e) {
        refused = true;
        LOG.warn("Still serving model {}. {}", model.digest(), e.getMessage());
      }
    }
  }

  /** What changes with a file. It follows links, which is how Kubernetes swaps a ConfigMap. */
  private record Stamp(Instant modified, List<Object> identity) {
    static Stamp of(Path file) {
      try {
        BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
        return new Stamp(
            seen.lastModifiedTime().toInstant(),
            Arrays.asList(seen.size(), seen.fileKey(), Files.isReadable(file)));
      } catch (IOException e) {
        return new Stamp(Instant.EPOCH, List.of());
      }
    }
  }
}
