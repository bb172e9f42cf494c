package dev.vantage.compare;

import dev.vantage.HeapBudget;
import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.cells.CellSet;
import dev.vantage.compare.Comparison.DemandTotals;
import dev.vantage.compare.Comparison.Point;
import dev.vantage.compare.Comparison.Points;
import dev.vantage.folder.PlanFolder;
import dev.vantage.rules.DemandPoint;
import dev.vantage.rules.RuleFile;
import dev.vantage.rules.Rules;
import dev.vantage.rules.Targets;
import dev.vantage.siting.Demand;
import dev.vantage.terrain.Grid;
import dev.vantage.terrain.Terrain;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Weighs the ground that two plans gain and lose by one demand, so that the two are measured alike. */
final class DemandChange {
    private static final int MAX_POINTS = 1000;

    private final GroundChange ground;
    private final Terrain terrain;
    private final boolean knowsVoids;

    /** The terrain is on the ground's grid. One that only stands in for the real one does not know its voids. */
    DemandChange(GroundChange ground, Terrain terrain, boolean knowsVoids) {
        this.ground = ground;
        this.terrain = terrain;
        this.knowsVoids = knowsVoids;
    }

    /** Weighs by the given file, or else by the demand of B, or else by that of A. Returns null if none can be read. */
    @Nullable
    DemandTotals weigh(PlanFolder a, PlanFolder b, @Nullable Path given, Consumer<String> warnings) throws IOException {
        List<RuleFile> own = Stream.of(b, a)
                .flatMap(plan -> Stream.ofNullable(Rules.of(plan.summary()).demand()))
                .toList();
        if (given != null) {
            for (RuleFile file : own) {
                RuleFile copy = RuleFile.of(given, file.layer()).withColumns(file.columns());
                if (isSame(copy, file)) {
                    return weigh(copy);
                }
            }
            return weigh(RuleFile.of(given));
        }
        if (own.isEmpty()) {
            return null;
        }
        RuleFile wanted = own.get(0);
        if (own.size() == 1 || !isSame(wanted, own.get(1))) {
            warnings.accept(
                    "The plans were not made for the same demand, so their own shares measure different things. Gains and losses are both weighed by "
                            + wanted.path() + ".");
        }
        for (RuleFile file : own) {
            Path path = Path.of(file.path());
            if (isSame(file, wanted)
                    && Files.isRegularFile(path)
                    && RuleFile.of(path, file.layer()).digest().equals(file.digest())) {
                try {
                    return weigh(file);
                } catch (InputException e) {
                    warnings.accept("The demand is not compared: " + e.getMessage());
                    return null;
                }
            }
        }
        warnings.accept("The demand is not compared, because " + wanted.path()
                + " is missing or has changed. Give --demand the file.");
        return null;
    }

    private static boolean isSame(RuleFile one, RuleFile other) {
        return one.digest().equals(other.digest()) && one.columns().equals(other.columns());
    }

    private DemandTotals weigh(RuleFile file) throws IOException {
        Rules rules = new Rules(null, null, file, 0);
        List<DemandPoint> points = rules.demandPoints(terrain);
        if (points.isEmpty() && !knowsVoids) {
            throw new InputException(
                    "a raster of demand is shared out over the terrain, which is not at hand. Give --terrain that of the first plan.");
        }
        Demand weights = rules.demand(terrain, Targets.all(terrain), HeapBudget.WHOLE.total() / 2, warning -> {});
        // The last digits hold only the rounding of each cell's share.
        ToDoubleFunction<CellSet> amount =
                cells -> new BigDecimal(weights.of(cells) * weights.unit(), new MathContext(9)).doubleValue();
        return new DemandTotals(
                file.path(),
                amount.applyAsDouble(ground.counted()),
                amount.applyAsDouble(ground.kept()),
                amount.applyAsDouble(ground.gained()),
                amount.applyAsDouble(ground.lost()),
                points.isEmpty() ? null : within(ground.gained(), points),
                points.isEmpty() ? null : within(ground.lost(), points));
    }

    private Points within(CellSet cells, List<DemandPoint> points) {
        Grid grid = ground.grid();
        List<DemandPoint> inside = points.stream()
                .filter(point -> point.isOnTerrain() && cells.contains(grid, point.row(), point.col()))
                .toList();
        return new Points(
                inside.size(),
                inside.stream()
                        .sorted(Comparator.comparingDouble(DemandPoint::weight).reversed())
                        .limit(MAX_POINTS)
                        .map(point -> new Point(
                                point.name(),
                                point.weight(),
                                Numbers.round(grid.x(point.col()), 8),
                                Numbers.round(grid.y(point.row()), 8)))
                        .toList());
    }
}
