package dev.vantage.library;

import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.batch.FinishedPlan;
import dev.vantage.crs.Locator;
import dev.vantage.crs.Position;
import dev.vantage.event.PlanView;
import dev.vantage.revision.BatchPlan;
import dev.vantage.revision.PlanSettings;
import dev.vantage.revision.ProgressListener;
import dev.vantage.rules.Rules;
import dev.vantage.siting.StopRule;
import dev.vantage.viewshed.Observer;
import dev.vantage.viewshed.Sight;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Runs the planning engine on plain candidates. Each has its whole sight, and must be able to stand. */
final class PlainPlanning {
    /** The sight that a plan of no candidates states. */
    private static final Sight UNUSED = new Sight(1, 1, 1, Sight.LIGHT);

    private PlainPlanning() {}

    static Plan plan(
            StudyContext study,
            BiFunction<Position, Sight, Observer> observers,
            List<Candidate> candidates,
            StopRule rule)
            throws IOException {
        study.checkCovers();
        Locator locator = new Locator(study.terrain());
        Map<String, Candidate> byId = Planning.byId(candidates, Candidate::id);
        List<dev.vantage.siting.Candidate> placed = candidates.stream()
                .map(candidate -> place(candidate, observers, locator))
                .toList();
        Sight stated = candidates.isEmpty() ? UNUSED : candidates.get(0).sight();
        PlanSettings settings = new PlanSettings(
                study.store().toString(), study.settings(stated), Rules.NONE, rule, PlanSettings.Resources.DEFAULT);
        PlanView view;
        try (BatchPlan batch =
                new BatchPlan(study.terrain(), settings, StudyContext.threads(), ProgressListener.NONE)) {
            placed.forEach(batch::add);
            view = batch.finish();
        }
        List<Site> sites = view.sites().stream()
                .map(site -> new Site(requireNonNull(byId.get(site.id())), site))
                .toList();
        // A folder states one refraction, and its files are computed with that.
        boolean writable =
                candidates.stream().allMatch(candidate -> candidate.sight().refraction() == stated.refraction());
        return new Plan(
                study,
                new FinishedPlan(view, view.whole().orElseThrow(), List.of()),
                sites,
                List.of(),
                writable ? study.options() : null);
    }

    private static dev.vantage.siting.Candidate place(
            Candidate candidate, BiFunction<Position, Sight, Observer> observers, Locator locator) {
        try {
            Observer observer = observers.apply(candidate.position(), candidate.sight());
            Position xy = locator.xy(candidate.position());
            return new dev.vantage.siting.Candidate(candidate.id(), observer, xy.x(), xy.y(), "");
        } catch (InputException e) {
            throw new InputException("candidate " + candidate.id() + ": " + e.getMessage(), e);
        }
    }
}
